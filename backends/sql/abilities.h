/* What the engines can do exactly. */
#pragma once

#include "workloads/scope.h"

/* Where a node stands. */
typedef struct {
    Arena *arena;
    uint32_t variable_count;
    const Certainty *given; /* by the solutions that an EXISTS around it tests; may be NULL */
} Setting;

/* By itself, without what is given. */
bool engine_can_run(Setting setting, const Node *node);
/* As a condition of this join. */
bool engine_can_test(Setting setting, const Node *join, const Expression *condition);
/* Do the two always bind what they share, so that `=` joins them? */
bool engine_can_join(Setting setting, const Node *a, const Node *b);
/* Of a pattern of EXISTS in the node. */
Setting setting_within(Setting setting, const Node *node);
/* The pattern of EXISTS or NOT EXISTS; otherwise NULL. */
const Node *condition_pattern(const Expression *condition);
