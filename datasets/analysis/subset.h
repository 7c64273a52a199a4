/* Smaller graphs that keep a graph's structure. */
#pragma once

#include "datasets/graph.h"

/* At least `triples` triples, or all. Subjects are drawn by seed, and each comes with its
 * statements, its blank nodes, and its ancestors along the schema and along every predicate that
 * has no cycle. With one seed, a smaller subset lies within every larger one. */
Graph subset_of_size(const Graph *graph, size_t triples, uint64_t seed);
/* The schema's statements alone, or all the others. */
Graph subset_of_part(const Graph *graph, bool schema);
