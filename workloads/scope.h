/* Which variables a part of a query mentions, binds, and has to hand on. A set of variables is an
 * array with a flag for each. */
#pragma once

#include "workloads/query.h"

typedef enum { BOUND_NEVER, BOUND_MAYBE, BOUND_ALWAYS } Certainty;

/* In the node's solutions. */
Certainty node_binds(const Node *node, uint32_t variable);
/* Does an edge or a walk of the node's own make it a subject or an object of the data? */
bool node_has_end(const Node *node, uint32_t variable);

/* These add what is mentioned to the set: anywhere below, or outside the node's inputs. */
void expression_mark(const Expression *expression, bool *variables);
void node_mark(const Node *node, bool *variables);
void node_mark_own(const Node *node, bool *variables);

/* What the rest of the query looks at. */
typedef struct {
    const bool *variables;
    uint32_t count; /* of those; a later variable is nobody's */
    bool is_set;    /* nothing counts repeated solutions */
} Needs;

static inline bool needs_variable(Needs needs, Slot slot) {
    return !slot.term && slot.variable < needs.count && needs.variables[slot.variable];
}

Needs needs_of_answer(Arena *arena, const Query *query);
/* Of one input, or of a pattern of EXISTS in one of the node's conditions. */
Needs needs_of_input(Arena *arena, uint32_t variable_count, const Node *node, Needs needs,
                     size_t input);
Needs needs_of_condition(Arena *arena, uint32_t variable_count, const Node *node, Needs needs,
                         const Expression *condition);
/* The variables that the node can bind, and that are needed. */
Slots needs_columns(Arena *arena, const Node *node, Needs needs);

/* Does it have a function such as RAND? */
bool expression_varies(const Expression *expression);
void node_rename(Node *node, uint32_t variable, Slot replacement);
Node *node_copy(Arena *arena, const Node *node);
