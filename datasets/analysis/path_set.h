/* The paths that lead to each node of G, as the path layouts index them.
 *
 * If G is a DAG and the rows fit the budget, these are all paths from its roots. Otherwise they
 * are cut to their last k steps, for the largest k that fits. Either way, a walk of at most k
 * steps ends at a node exactly if one of the node's paths ends with those steps. Rows are counted
 * level by level, so no more than the budget is ever built. */
#pragma once

#include "datasets/graph.h"

enum { LONGEST_PATH = 64 };

typedef struct {
    uint32_t parent; /* the path without its last step */
    TermId last;     /* NO_ID for the empty path */
    uint32_t length;
    uint32_t first_node, node_count; /* its end nodes, in PathSet.nodes */
} Path;

typedef struct {
    ARRAY(Path) paths; /* includes ones that only serve as parents */
    Ids nodes;
    Ids order;      /* the paths that have nodes, sorted by their steps read backwards */
    uint64_t rows;  /* pairs of a path and a node */
    uint32_t bound; /* k; if `complete`, the longest path */
    bool complete;
} PathSet;

/* Eight rows for each triple, but from 250,000 to 8 million. */
uint64_t path_set_default_budget(const Graph *graph);
PathSet path_set_build(const Graph *graph, uint64_t row_budget);
/* How many last steps two paths share. */
uint32_t path_set_shared_steps(const PathSet *set, uint32_t a, uint32_t b);
void path_set_free(PathSet *set);
