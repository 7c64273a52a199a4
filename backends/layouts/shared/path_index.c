#include "backends/layouts/shared/path_index.h"

PathSet path_index_build(Store *store, uint32_t *bound) {
    const Graph *graph = store->graph;
    const uint64_t budget = store_row_budget(graph, &store->config.options);
    const PathSet set = path_set_build(graph, budget);
    *bound = set.complete ? LONGEST_PATH : set.bound;
    facts_set_count(&store->facts, "k", set.bound);
    facts_set_flag(&store->facts, "paths_complete", set.complete);
    facts_set_count(&store->facts, "max_path_rows", budget);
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
        spell(&store->catalog,
              (size_t)(graph_predicate(graph, path->last) - graph->predicates.items), out);
}

void path_index_spell_route(const Catalog *catalog, Route route, StepSpeller spell, Buffer *out) {
    buffer_clear(out);
    for (size_t i = route.step_count; i-- > 0;)
        spell(catalog, statistics_predicate(&catalog->statistics, step_predicate(route.steps[i])),
              out);
}

static bool is_indexed(const Catalog *catalog, Step step) {
    static const char *const schema[] = {RDF_TYPE, RDFS_SUBCLASS, RDFS_SUBPROPERTY, RDFS_DOMAIN,
                                         RDFS_RANGE};
    for (size_t i = 0; i < COUNT_OF(schema); i++)
        if (text_equal(step_predicate(step), schema[i]))
            return false;
    return !step.inverse &&
           statistics_predicate(&catalog->statistics, step_predicate(step)) != NO_ID;
}

size_t path_index_steps(const Catalog *catalog, const Walk *walk, size_t bound) {
    size_t count = 0;
    while (!walk->start && walk->route.most == 1 && count < MIN(walk->route.step_count, bound) &&
           is_indexed(catalog, walk->route.steps[count]))
        count++;
    return count;
}
