/* What the two path layouts share: the set of paths within the row budget, and their spelling. */
#pragma once

#include "backends/sql/layout.h"
#include "datasets/analysis/path_set.h"

/* Records k in the store's facts. `bound` is set to the most steps that the index can answer. */
PathSet path_index_build(Store *store, uint32_t *bound);
uint64_t path_index_likely_rows(const Graph *graph, const BackendOptions *options);

/* Adds one step, given as an index into the graph's predicates. */
typedef void (*StepSpeller)(const Store *store, size_t predicate, Buffer *out);

/* Both replace the buffer's text by the steps, last first. */
void path_index_spell_path(const Store *store, const PathSet *set, uint32_t id, StepSpeller spell,
                           Buffer *out);
void path_index_spell_steps(const Store *store, const Step *steps, size_t count, StepSpeller spell,
                            Buffer *out);
