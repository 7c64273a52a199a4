#include "backends/layouts/shared/path_index.h"

PathSet path_index_build(Store *store, uint32_t *bound) {
    const Graph *graph = store->graph;
    const uint64_t budget = store_row_budget(graph, &store->config.options);
    const PathSet set = path_set_build(graph, budget);
    *bound = set.complete ? LONGEST_PATH : set.bound;
    facts_set_count(&store->facts, "k", set.bound);
    facts_set_flag(&store->facts, "paths_complete", set.complete);
    facts_set_count(&store->facts, "max_path_rows", budget);
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Text term = graph->terms[graph->predicates.items[i].id];
        interner_add(&store->predicate_names, term.data, term.length);
    }
    return set;
}

uint64_t path_index_likely_rows(const Graph *graph, const BackendOptions *options) {
    return MIN(store_row_budget(graph, options), 8 * (uint64_t)graph->triples.count);
}

void path_index_spell_path(const Store *store, const PathSet *set, uint32_t id, StepSpeller spell,
                           Buffer *out) {
    const Graph *graph = store->graph;
    buffer_clear(out);
    for (const Path *path = &set->paths.items[id]; path->length;
         path = &set->paths.items[path->parent])
        spell(store, (size_t)(graph_predicate(graph, path->last) - graph->predicates.items), out);
}

void path_index_spell_steps(const Store *store, const Step *steps, size_t count, StepSpeller spell,
                            Buffer *out) {
    buffer_clear(out);
    while (count--) {
        const char *predicate = steps[count].predicates[0];
        spell(store, interner_find(&store->predicate_names, predicate, strlen(predicate)), out);
    }
}
