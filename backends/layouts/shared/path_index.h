/* What the two path layouts share: the set of paths within the row budget, and their spelling. */
#pragma once

#include "backends/sql/layout.h"
#include "datasets/analysis/path_set.h"

enum { PATH_INDEX_SHORTEST = 2 }; /* the triples' own index is quicker for one step */

/* Records k in the store's facts. `bound` is set to the most steps that the index can answer. */
PathSet path_index_build(Store *store, uint32_t *bound);
uint64_t path_index_likely_rows(const Graph *graph, const BackendOptions *options);

/* How many leading steps of a path from anywhere run forwards through G, up to `bound`. */
size_t path_index_steps(const Catalog *catalog, const Walk *walk, size_t bound);

/* Adds one step, given as its predicate's number. */
typedef void (*StepSpeller)(const Catalog *catalog, size_t predicate, Buffer *out);

/* Both replace the buffer's text by the steps, last first. */
void path_index_spell_path(const Store *store, const PathSet *set, uint32_t id, StepSpeller spell,
                           Buffer *out);
void path_index_spell_route(const Catalog *catalog, Route route, StepSpeller spell, Buffer *out);
