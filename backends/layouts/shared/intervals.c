#include "backends/layouts/shared/intervals.h"

#include "backends/layouts/shared/id_triples.h"

#include <inttypes.h>

/* One direction of one hierarchy. */
typedef struct {
    uint64_t first, count; /* its positions */
    uint64_t all;          /* those of all numberings */
    const char *stem;      /* that its terms start with */
} Numbering;

/* These answers go to the client more often than not, so each term stands beside its id, less the
 * stem. */
static const Table place_table = {"place", "position INTEGER, node INTEGER, rest TEXT", "position",
                                  NULL};
/* An interval of a node has the key `node * all + low`, and ends `more` positions later. One number
 * as the key makes these rows a quarter smaller on SQLite. */
static const Table reach_table = {"reach", "key BIGINT, more INTEGER", "key", NULL};

static const char *stem_of(Store *store, const Ids *terms) {
    Text stem = terms->count ? store->graph->terms[terms->items[0]] : text_of("");
    for (size_t i = 1; i < terms->count; i++) {
        const char *term = graph_term(store->graph, terms->items[i]);
        size_t shared = 0;
        while (shared < stem.length && stem.data[shared] == term[shared])
            shared++;
        stem = utf8_cut(stem, shared);
    }
    return arena_copy(&store->arena, stem.data, stem.length);
}

static void write_places(Store *store, const Reach *reach, const Numbering *numbering,
                         Renumbering renumbering) {
    const size_t stem = strlen(numbering->stem);
    for (size_t i = 0; i < numbering->count; i++)
        STORE_ROW(store, integer_value(numbering->first + i),
                  id_value(renumbered_id(renumbering, reach->placed.items[i])),
                  text_value(text_from(store->graph->terms[reach->placed.items[i]], stem)));
}

static void write_intervals(Store *store, TermId id, TermId term, const Reach *reach,
                            const Numbering *numbering) {
    const Spans spans = numbering->count ? reach_from(reach, term) : (Spans){0};
    for (size_t i = 0; i < spans.count; i++)
        STORE_ROW(store, integer_value(id * numbering->all + numbering->first + spans.items[i].low),
                  integer_value(spans.items[i].high - spans.items[i].low));
}

/* A first numbering downwards only serves to find the best trees. */
static void find_reaches(const Store *store, const IndexedHierarchy *hierarchy, Reach both[2]) {
    const uint64_t budget = store_row_budget(store->graph, &store->config.options);
    Reach first = reach_of(store->graph, &hierarchy->predicates, true, NULL, budget);
    both[0] = reach_of(store->graph, &hierarchy->predicates, false, &first, budget);
    reach_free(&first);
    both[1] = reach_of(store->graph, &hierarchy->predicates, true, &both[0], budget);
}

static Numbering number(Store *store, const IndexedHierarchy *hierarchy, bool down,
                        const Reach *reach) {
    facts_set_text(&store->facts,
                   store_text(store, "%s_%s", hierarchy->name, down ? "descendants" : "ancestors"),
                   "%s",
                   reach->is_whole ? "intervals" : "recursion: its intervals pass the row budget");
    return (Numbering){.count = reach->is_whole ? reach->placed.count : 0,
                       .stem = stem_of(store, &reach->placed)};
}

Intervals intervals_find(Store *store) {
    Intervals intervals = {.hierarchies = hierarchy_index_list(store)};
    intervals.reaches = NEW(Reach, 2 * intervals.hierarchies.count);
    const Ids *largest = &(Ids){0};
    for (size_t i = 0; i < intervals.hierarchies.count; i++) {
        find_reaches(store, &intervals.hierarchies.items[i], &intervals.reaches[2 * i]);
        const Reach *down = &intervals.reaches[2 * i + 1];
        if (down->is_whole && down->placed.count > largest->count)
            largest = &down->placed;
    }
    intervals.renumbering = renumbering_in_order(store->graph, largest);
    return intervals;
}

void intervals_write(Store *store, const Intervals *intervals) {
    const IndexedHierarchies hierarchies = intervals->hierarchies;
    const Reach *reaches = intervals->reaches;
    const size_t count = 2 * hierarchies.count;
    Numbering *numberings = ARENA_NEW(&store->arena, Numbering, count);
    uint64_t positions = 0;
    store_begin(store, &place_table);
    for (size_t i = 0; i < count; i++) {
        numberings[i] = number(store, &hierarchies.items[i / 2], i % 2, &reaches[i]);
        numberings[i].first = positions;
        positions += numberings[i].count;
        hierarchies.items[i / 2].index[i % 2] = numberings[i].count ? &numberings[i] : NULL;
        write_places(store, &reaches[i], &numberings[i], intervals->renumbering);
    }
    for (size_t i = 0; i < count; i++)
        numberings[i].all = positions;
    store_begin(store, &reach_table);
    for (TermId id = 0; positions && id < store->graph->term_count; id++)
        for (size_t i = 0; i < count; i++)
            write_intervals(store, id, renumbered_term(intervals->renumbering, id), &reaches[i],
                            &numberings[i]);
}

void intervals_free(Intervals *intervals) {
    for (size_t i = 0; i < 2 * intervals->hierarchies.count; i++)
        reach_free(&intervals->reaches[i]);
    free(intervals->reaches);
    renumbering_free(&intervals->renumbering);
}

static const char *write_reached(SqlWriter *writer, const Walk *walk, const void *detail) {
    const Numbering *numbering = detail;
    const Origin origin = hierarchy_index_origin(writer, walk);
    const char *node = walk->as_text ? sql(writer, "%s || rest", sql_bind(writer, numbering->stem))
                                     : "node",
               *base = sql(writer, "CAST(%s AS BIGINT) * %" PRIu64, origin.id, numbering->all),
               *low = sql(writer, "key %% %" PRIu64, numbering->all),
               *own = sql(writer, "key BETWEEN %s + %" PRIu64 " AND %s + %" PRIu64, base,
                          numbering->first, base, numbering->first + numbering->count - 1),
               *inside = sql(writer, "position BETWEEN %s AND %s + more", low, low);
    /* Without the fences, PostgreSQL takes a range for a ninth of its table, and may read it all.
     * The test that always holds makes it expect few intervals, and spares a large hash table. */
    if (writer->catalog->engine->misjudges_walks)
        return sql(writer,
                   "SELECT %s%s AS node FROM %s, "
                   "LATERAL (SELECT * FROM reach WHERE %s AND more + 0 = more OFFSET 0) AS r, "
                   "LATERAL (SELECT * FROM place WHERE %s OFFSET 0) AS p",
                   origin.column, node, origin.from, own, inside);
    /* The plus keeps SQLite from building an index on all of `place` to find the goal. */
    return sql(
        writer, "SELECT %s%s%s AS node FROM %s CROSS JOIN reach CROSS JOIN place WHERE %s AND %s",
        origin.column, walk->goal && !walk->as_text ? "+" : "", node, origin.from, own, inside);
}

bool intervals_find_shortcut(const IndexedHierarchies *hierarchies, const Catalog *catalog,
                             const Walk *walk, Shortcut *shortcut) {
    *shortcut = (Shortcut){"the intervals",
                           1,
                           walk->as_text ? NULL : &id_terms,
                           walk->start || walk->keeps_origin,
                           write_reached,
                           hierarchy_index_find(hierarchies, catalog, walk),
                           &id_terms};
    return shortcut->detail;
}
