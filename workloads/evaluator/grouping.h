/* GROUP BY and the aggregates. Their results do not depend on the order of the solutions. */
#pragma once

#include "workloads/evaluator/compute.h"
#include "workloads/evaluator/solutions.h"
#include "workloads/query.h"

/* One aggregate's share of one group. */
typedef struct {
    uint64_t count;
    Ids values; /* not for a plain count */
    bool met_error;
} Tally;

/* A zeroed one with its node is ready. */
typedef struct {
    const Node *group;
    Interner keys, tuples;
    ARRAY(Tally) tallies; /* group by group */
    Ids scratch;
} Grouping;

/* Adds the present solution. Returns the bytes that it took. */
size_t grouping_add(Grouping *grouping, Computing *computing);
/* Adds a row of keys and aggregates for each group, and frees the grouping. */
void grouping_finish(Grouping *grouping, Terms *terms, Solutions *rows);
