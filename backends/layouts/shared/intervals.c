#include "backends/layouts/shared/intervals.h"

#include "backends/layouts/shared/id_triples.h"
#include "datasets/analysis/digraph.h"

typedef struct {
    uint32_t low, high;
} Span;

typedef ARRAY(Span) Spans;

typedef struct {
    Digraph digraph;
    Components components;
    Spans spans;
    Span *slices; /* for each component, which of `spans` it reaches: from low to before high */
    uint32_t offset;
} Labels;

/* The term stands beside its id, since these answers go to the client more often than not. */
static const Table place_table = {"place", "position INTEGER, node INTEGER, term TEXT", "position",
                                  NULL};
static const Table reach_table = {"reach",
                                  "relation INTEGER, node INTEGER, low INTEGER, high INTEGER",
                                  "relation, node, low", NULL};

static TermId predicate_of(const Graph *graph, size_t relation) {
    return relation < 2 ? graph->subclass : graph->subproperty;
}

static int compare_spans(const void *a, const void *b) {
    return ORDER(((const Span *)a)->low, ((const Span *)b)->low);
}

static void append_merged(Spans *all, Spans *gathered) {
    const size_t first = all->count;
    ARRAY_SORT(*gathered, compare_spans);
    for (size_t i = 0; i < gathered->count; i++) {
        const Span span = gathered->items[i];
        if (all->count > first && span.low <= all->items[all->count - 1].high + 1)
            all->items[all->count - 1].high = MAX(all->items[all->count - 1].high, span.high);
        else
            ARRAY_PUSH(*all, span);
    }
    gathered->count = 0;
}

/* Components come after all that they reach, so one pass labels them. False past the budget. */
static bool label(Labels *labels, uint64_t budget) {
    const Components *components = &labels->components;
    const uint32_t count = (uint32_t)components->order.count;
    uint32_t *last = NEW(uint32_t, count); /* position of each component */
    Spans gathered = {0};
    labels->spans.items = memory_reserve(NULL, &labels->spans.capacity, count, sizeof(Span));
    uint64_t rows = 0;
    for (uint32_t position = 0; position < count && rows <= budget; position++) {
        const uint32_t node = components->order.items[position], own = components->component[node];
        FOR_ARCS(target, &labels->digraph, node) {
            const uint32_t other = components->component[*target];
            ARRAY_PUSH(gathered, (Span){other == own ? position : other,
                                        other == own ? position : last[other]});
            for (uint32_t i = labels->slices[other].low; i < labels->slices[other].high; i++)
                ARRAY_PUSH(gathered, labels->spans.items[i]);
        }
        if (position + 1 < count &&
            components->component[components->order.items[position + 1]] == own)
            continue;
        last[own] = position;
        const uint32_t first = (uint32_t)labels->spans.count;
        append_merged(&labels->spans, &gathered);
        labels->slices[own] = (Span){first, (uint32_t)labels->spans.count};
        rows += (uint64_t)(labels->spans.count - first) * (position - own + 1);
    }
    free(last);
    free(gathered.items);
    return rows <= budget;
}

static void write_reach(Store *store, const Labels *labels, size_t relation) {
    for (TermId term = 0; term < store->graph->term_count; term++) {
        const uint32_t number = labels->digraph.numbers[term];
        const Span slice =
            number ? labels->slices[labels->components.component[number - 1]] : (Span){0};
        for (uint32_t i = slice.low; i < slice.high; i++)
            STORE_ROW(store, integer_value(relation), id_value(term),
                      integer_value(labels->offset + labels->spans.items[i].low),
                      integer_value(labels->offset + labels->spans.items[i].high));
    }
}

Intervals intervals_write(Store *store) {
    static const char *const names[INTERVAL_RELATIONS] = {
        "class_ancestors", "class_descendants", "property_ancestors", "property_descendants"};
    const Graph *graph = store->graph;
    Intervals intervals = {0};
    Labels all[INTERVAL_RELATIONS] = {0};
    uint32_t position = 0;
    store_begin(store, &place_table);
    for (size_t relation = 0; relation < INTERVAL_RELATIONS; relation++) {
        Labels *labels = &all[relation];
        labels->digraph = digraph_of(graph, graph_with_p(graph, predicate_of(graph, relation)),
                                     relation % 2, NULL);
        labels->components = digraph_components(&labels->digraph);
        labels->slices = NEW(Span, labels->digraph.terms.count);
        labels->offset = position;
        const bool numbered = intervals.numbered[relation] =
            label(labels, MIN(store_row_budget(graph, &store->config.options), INT32_MAX));
        facts_set_text(&store->facts, names[relation], "%s",
                       numbered ? "intervals" : "recursion: its intervals pass the row budget");
        for (size_t i = 0; numbered && i < labels->components.order.count; i++) {
            const TermId term = labels->digraph.terms.items[labels->components.order.items[i]];
            STORE_ROW(store, integer_value(position++), id_value(term), term_value(store, term));
        }
    }
    store_begin(store, &reach_table);
    for (size_t relation = 0; relation < INTERVAL_RELATIONS; relation++) {
        if (intervals.numbered[relation] && all[relation].spans.count)
            write_reach(store, &all[relation], relation);
        digraph_free(&all[relation].digraph);
        components_free(&all[relation].components);
        free(all[relation].spans.items);
        free(all[relation].slices);
    }
    return intervals;
}

static size_t relation_of(Step step) {
    return (text_equal(step_predicate(step), RDFS_SUBCLASS) ? 0U : 2U) + step.inverse;
}

static const char *write_reached(SqlWriter *writer, const Walk *walk, const void *unused) {
    (void)unused;
    const char *column = walk->as_text ? "term" : "node",
               *own = sql(writer, "r.relation = %zu AND r.node = %s",
                          relation_of(walk->route.steps[0]),
                          sql_encode(writer, walk->start, &id_terms)),
               *inside = "p.position BETWEEN r.low AND r.high";
    /* As a join, PostgreSQL would look for the goal in all of `place`. */
    if (walk->goal && writer->catalog->engine->misjudges_walks)
        return sql(writer,
                   "SELECT (SELECT p.%s FROM place AS p WHERE %s AND p.node = %s) AS node FROM "
                   "reach AS r WHERE %s",
                   column, inside, sql_encode(writer, walk->goal, &id_terms), own);
    return sql(writer, "SELECT p.%s AS node FROM reach AS r CROSS JOIN place AS p WHERE %s AND %s",
               column, own, inside);
}

bool intervals_find_shortcut(const Intervals *intervals, const Walk *walk, Shortcut *shortcut) {
    const Step step = walk->route.steps[0];
    const bool is_hierarchy = text_equal(step_predicate(step), RDFS_SUBCLASS) ||
                              text_equal(step_predicate(step), RDFS_SUBPROPERTY);
    *shortcut = (Shortcut){"the intervals", 1, walk->as_text ? NULL : &id_terms, true,
                           .write = write_reached};
    return walk->start && walk->route.most == ENDLESS && walk->route.step_count == 1 &&
           is_hierarchy && intervals->numbered[relation_of(step)];
}
