/* A list of nodes in which the ends of any path stand in a few runs, each end once.
 * docs/path-range.md has a worked example. */
#pragma once

#include "datasets/analysis/path_set.h"

/* The path leads to the node, and shares that many last steps with the node's previous path. */
typedef struct {
    uint32_t shared;
    uint32_t rank; /* in PathSet.order */
    TermId node;
} PathEnd;

/* Of the paths that end in the last `length` steps of the one with this rank. */
typedef struct {
    uint32_t rank, length;
    uint32_t first, last; /* among the ends */
} PathRun;

typedef struct {
    ARRAY(PathEnd) ends; /* by shared, rank and node */
    /* By their steps read backwards. Steps that all their paths go on from alike have none, and
     * the next longer ones serve. */
    ARRAY(PathRun) runs;
} PathRuns;

PathRuns path_runs_of(const Graph *graph, const PathSet *set);
void path_runs_free(PathRuns *runs);
