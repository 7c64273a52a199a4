/* The figures of Tables 3 and 4 in Matono et al., for any graph. */
#pragma once

#include "datasets/graph.h"

typedef struct {
    uint64_t triples, terms, predicates, classes, properties;
    uint64_t generic_triples, generic_nodes, generic_predicates;
    uint64_t max_out_degree, max_in_degree;
    double mean_out_degree, mean_in_degree; /* over the nodes that have such an arc */
    bool cyclic;                            /* G has a cycle, so the rest is unknown */
    uint32_t longest_path;
    double path_walks;
    bool paths_counted; /* false on cycles, and past 20 million rows or 64 steps */
    uint64_t paths, path_rows;
} Statistics;

Statistics statistics_of(const Graph *graph);
