#include "backends/layouts/shared/hierarchy_index.h"

#include "base/arena_array.h"
#include "datasets/analysis/hierarchies.h"

static void add(Store *store, IndexedHierarchies *all, const char *name, Ids predicates) {
    IndexedHierarchy hierarchy = {
        name, .terms = ARENA_NEW(&store->arena, const char *, predicates.count)};
    for (size_t i = 0; i < predicates.count; i++)
        if (graph_predicate(store->graph, predicates.items[i])) {
            hierarchy.terms[hierarchy.predicates.count] =
                graph_term(store->graph, predicates.items[i]);
            ARENA_PUSH(&store->arena, hierarchy.predicates, predicates.items[i]);
        }
    ARENA_PUSH(&store->arena, *all, hierarchy);
}

static void record(Store *store, const IndexedHierarchy *hierarchy) {
    Buffer list = {0};
    for (size_t i = 0; i < hierarchy->predicates.count; i++) {
        buffer_separate(&list, ",");
        prefixes_print(&list, text_of(hierarchy->terms[i]));
    }
    facts_set_text(&store->facts, hierarchy->name, "%s", buffer_text(&list));
    buffer_free(&list);
}

IndexedHierarchies hierarchy_index_list(Store *store) {
    TermId subclass = store->graph->subclass, subproperty = store->graph->subproperty;
    IndexedHierarchies all = {0};
    add(store, &all, "class", (Ids){&subclass, 1, 1});
    add(store, &all, "property", (Ids){&subproperty, 1, 1});
    Hierarchies more = hierarchies_of(store->graph);
    for (size_t i = 0, number = 0; i < more.count; i++) {
        const Ids set = more.items[i];
        if (set.count == 1 && (set.items[0] == subclass || set.items[0] == subproperty))
            continue;
        add(store, &all, store_text(store, "hierarchy_%zu", ++number), set);
        record(store, &all.items[all.count - 1]);
    }
    hierarchies_free(&more);
    return all;
}

static bool is_among(const char *term, const char *const *terms, size_t count) {
    while (count && !text_equal(term, terms[count - 1]))
        count--;
    return count > 0;
}

/* A predicate that the store lacks makes no difference. */
static bool goes_along(const IndexedHierarchy *hierarchy, const Catalog *catalog, Step step) {
    const size_t count = hierarchy->predicates.count;
    for (size_t i = 0; i < count; i++)
        if (!is_among(hierarchy->terms[i], step.predicates, step.count))
            return false;
    for (size_t i = 0; i < step.count; i++)
        if (!is_among(step.predicates[i], hierarchy->terms, count) &&
            statistics_counts(&catalog->statistics, step.predicates[i]).triples)
            return false;
    return count > 0;
}

const void *hierarchy_index_find(const IndexedHierarchies *hierarchies, const Catalog *catalog,
                                 const Walk *walk) {
    const Route route = walk->route;
    if ((!walk->start && !walk->is_anchored) || route.most != ENDLESS || route.step_count != 1)
        return NULL;
    for (size_t i = 0; i < hierarchies->count; i++)
        if (goes_along(&hierarchies->items[i], catalog, route.steps[0]))
            return hierarchies->items[i].index[route.steps[0].inverse];
    return NULL;
}

Origin hierarchy_index_origin(SqlWriter *writer, const Walk *walk) {
    if (walk->start)
        return (Origin){sql(writer, "(SELECT id FROM term WHERE term = %s%s) AS s",
                            sql_bind(writer, walk->start),
                            writer->catalog->engine->misjudges_walks ? " OFFSET 0" : ""),
                        "s.id", ""};
    return (Origin){sql(writer, "%s AS s", walk->anchors), "s.c1",
                    walk->keeps_origin ? "s.c1 AS origin, " : ""};
}
