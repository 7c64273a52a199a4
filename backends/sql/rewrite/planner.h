/* What the planner's rules share. A rule looks at one node of a plan, changes it if it applies, and
 * writes no SQL. */
#pragma once

#include "backends/sql/plan.h"

typedef struct {
    const Catalog *catalog;
    Arena *arena;
    uint32_t variable_count;
    /* Asks the database for the ends of a walk. After a failure it gives the empty set. */
    const Interner *(*look_up)(void *context, Walk walk);
    void *context;
    bool too_wide; /* a statement would read more groups of tables than it can */
} Planner;

typedef void (*Rule)(Planner *planner, Plan *plan);

static inline Slot planner_variable(Planner *planner) {
    return (Slot){.variable = planner->variable_count++};
}
