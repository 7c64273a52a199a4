/* What the Gene Ontology's own databases use: flat-ids, and for each hierarchy a table of all pairs
 * of a node and one that it reaches. One that passes the row budget is left to recursion. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/hierarchy_index.h"
#include "backends/layouts/shared/id_triples.h"
#include "datasets/analysis/hierarchies.h"
#include "datasets/analysis/reach.h"

enum { PAIR_BYTES = 26, USUAL_PAIRS_FOR_AN_EDGE = 10 };

static void write_pairs(Store *store, const char *table, const Reach *reach) {
    store_begin(store, &(Table){table, "ancestor INTEGER, descendant INTEGER",
                                "ancestor, descendant", "descendant, ancestor"});
    Ids below = {0};
    for (TermId term = 0; term < store->graph->term_count; term++) {
        const Spans spans = reach_from(reach, term);
        below.count = 0;
        for (size_t i = 0; i < spans.count; i++)
            for (uint32_t position = spans.items[i].low; position <= spans.items[i].high;
                 position++)
                ARRAY_PUSH(below, reach->placed.items[position]);
        ARRAY_SORT(below, ids_compare);
        for (size_t i = 0; i < below.count; i++)
            STORE_ROW(store, id_value(term), id_value(below.items[i]));
    }
    free(below.items);
}

static void load(Store *store) {
    IndexedHierarchies *hierarchies = ARENA_NEW(&store->arena, IndexedHierarchies, 1);
    const uint64_t budget = store_row_budget(store->graph, &store->config.options);
    store->catalog.own = hierarchies;
    id_triples_load(store);
    *hierarchies = hierarchy_index_list(store);
    for (IndexedHierarchy *hierarchy = hierarchies->items;
         hierarchy < hierarchies->items + hierarchies->count; hierarchy++) {
        Reach reach = reach_of(store->graph, &hierarchy->predicates, true, NULL, budget);
        const char *table = store_text(store, "%s_closure", hierarchy->name);
        if (!reach.is_whole || reach.pairs > budget) {
            facts_set_text(&store->facts, table, "recursion: its pairs pass the row budget");
        } else if (reach.pairs) {
            write_pairs(store, table, &reach);
            hierarchy->index[0] = hierarchy->index[1] = table;
        }
        reach_free(&reach);
    }
}

static const char *write_reached(SqlWriter *writer, const Walk *walk, const void *table) {
    const bool down = walk->route.steps[0].inverse;
    const Origin origin = hierarchy_index_origin(writer, walk);
    return sql(writer, "SELECT %sc.%s AS node FROM %s CROSS JOIN %s AS c WHERE c.%s = %s",
               origin.column, down ? "descendant" : "ancestor", origin.from, (const char *)table,
               down ? "ancestor" : "descendant", origin.id);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    *shortcut = (Shortcut){
        "the closure table", 1,
        &id_terms,           walk->start || walk->keeps_origin,
        write_reached,       .detail = hierarchy_index_find(catalog->own, catalog, walk)};
    return shortcut->detail;
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    uint64_t edges = graph_with_p(graph, graph->subclass).count;
    Hierarchies more = hierarchies_of(graph);
    for (size_t i = 0; i < more.count; i++)
        for (size_t j = 0; j < more.items[i].count; j++)
            edges += graph_with_p(graph, more.items[i].items[j]).count;
    hierarchies_free(&more);
    return id_triples_estimate(graph, options) +
           MIN(edges * USUAL_PAIRS_FOR_AN_EDGE, store_row_budget(graph, options)) * PAIR_BYTES;
}

const Layout closure_layout = {
    .name = "closure",
    .summary =
        "flat-ids, with a table of all ancestors and descendants, as GO's own databases have",
    .path_plan = PLAN_STEPWISE,
    .load = load,
    .estimate = estimate,
    .find_shortcut = find_shortcut,
    .whole_query = id_triples_census,
};
