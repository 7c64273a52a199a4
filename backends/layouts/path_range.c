/* Our own scheme: flat-ids, with an index that lists a path's end nodes without duplicates, and
 * with merged intervals for the hierarchies (shared/intervals.c).
 *
 * `path_node` lists nodes so that the ends of any path stand in a few runs, and `path` has those
 * runs. What then remains of a query's time is mostly the dictionary, so the terms stand in the
 * list too, as far as there is room. docs/path-range.md has a worked example. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/id_triples.h"
#include "backends/layouts/shared/intervals.h"
#include "backends/layouts/shared/path_index.h"
#include "datasets/analysis/path_runs.h"

enum {
    DIGIT_BITS = 6,
    ROW_BYTES = 13,
    LONGEST_INLINE = 4095,
    ROOM_PERCENT = 75, /* of the dictionary and the triples, for both tables with their terms */
};

typedef struct {
    IndexedHierarchies hierarchies;
    uint32_t bound;
    bool has_all_terms;
} PathRange;

static const Table path_table = {"path", "steps TEXT, first INTEGER, more INTEGER", "steps, first",
                                 NULL};
static const Table node_table = {"path_node", "position INTEGER, node_id INTEGER, term TEXT",
                                 "position", NULL};

/* A predicate's rank in digits of one width, so that spelled paths sort as PathSet.order does. */
static void add_code(const Catalog *catalog, size_t predicate, Buffer *out) {
    unsigned shift = 0;
    while ((catalog->statistics.of_predicates.count - 1) >> shift >> DIGIT_BITS)
        shift += DIGIT_BITS;
    for (unsigned bits = shift + DIGIT_BITS; bits; bits -= DIGIT_BITS)
        buffer_add_char(out, (char)('0' + (predicate >> (bits - DIGIT_BITS)) % (1U << DIGIT_BITS)));
}

static void spell(const Catalog *catalog, Route route, Buffer *out) {
    path_index_spell_route(catalog, route, add_code, out);
}

/* The length up to which all the ends' terms fit the room. */
static size_t inline_length(const Store *store, const PathRuns *runs) {
    uint64_t bytes_by_length[LONGEST_INLINE + 2] = {0}, bytes = runs->ends.count * ROW_BYTES;
    for (size_t i = 0; i < runs->runs.count; i++)
        bytes += ROW_BYTES + runs->runs.items[i].length;
    for (size_t i = 0; i < runs->ends.count; i++) {
        const size_t length = store->graph->terms[runs->ends.items[i].node].length;
        bytes_by_length[MIN(length, LONGEST_INLINE + 1)] += length;
    }
    const uint64_t room =
        id_triples_estimate(store->graph, &store->config.options) * ROOM_PERCENT / 100;
    size_t length = 0;
    while (length < LONGEST_INLINE && (bytes += bytes_by_length[length + 1]) <= room)
        length++;
    return length;
}

/* Returns whether each has its term. */
static bool write_nodes(Store *store, const PathRuns *runs, Renumbering renumbering) {
    const size_t longest = inline_length(store, runs);
    facts_set_count(&store->facts, "inline_bytes", longest);
    store_begin(store, &node_table);
    bool all = true;
    for (size_t i = 0; i < runs->ends.count; i++) {
        const TermId node = runs->ends.items[i].node;
        const bool fits = store->graph->terms[node].length <= longest;
        all &= fits;
        STORE_ROW(store, integer_value(i), id_value(renumbered_id(renumbering, node)),
                  term_value(store, fits ? node : NO_ID));
    }
    return all;
}

static void write_runs(Store *store, const PathSet *set, const PathRuns *runs) {
    Buffer steps = {0};
    store_begin(store, &path_table);
    for (size_t i = 0; i < runs->runs.count; i++) {
        const PathRun *run = &runs->runs.items[i];
        const uint32_t path = set->order.items[run->rank];
        if (i == 0 || run[-1].rank != run->rank)
            path_index_spell_path(store, set, path, add_code, &steps);
        const size_t length = steps.length / set->paths.items[path].length * run->length;
        STORE_ROW(store, text_value((Text){steps.data, length}), integer_value(run->first),
                  integer_value(run->last - run->first));
    }
    buffer_free(&steps);
}

static void load(Store *store) {
    PathRange *scheme = ARENA_NEW(&store->arena, PathRange, 1);
    store->catalog.own = scheme;
    Intervals intervals = intervals_find(store);
    scheme->hierarchies = intervals.hierarchies;
    id_triples_load_renumbered(store, intervals.renumbering);
    intervals_write(store, &intervals);
    PathSet set = path_index_build(store, &scheme->bound);
    PathRuns runs = path_runs_of(store->graph, &set);
    scheme->has_all_terms = write_nodes(store, &runs, intervals.renumbering);
    write_runs(store, &set, &runs);
    path_runs_free(&runs);
    path_set_free(&set);
    intervals_free(&intervals);
}

/* The text is the same for every path, so that one prepared statement serves them all. */
static const char *write_ends(SqlWriter *writer, const Walk *walk, const void *scheme) {
    const char *steps = sql_bind_steps(writer, spell, walk->route);
    return sql(writer,
               "SELECT %s AS node FROM path AS r CROSS JOIN path_node AS n WHERE r.steps = "
               "(SELECT min(steps) FROM path WHERE steps >= %s) AND r.steps < %s || '~' "
               "AND n.position BETWEEN r.first AND r.first + r.more",
               !walk->as_text ? "n.node_id"
               : ((const PathRange *)scheme)->has_all_terms
                   ? "n.term"
                   : "coalesce(n.term, (SELECT t.term FROM term AS t WHERE t.id = n.node_id))",
               steps, steps);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    const PathRange *scheme = catalog->own;
    if (intervals_find_shortcut(&scheme->hierarchies, catalog, walk, shortcut))
        return true;
    const size_t steps = path_index_steps(catalog, walk, scheme->bound);
    const bool as_text = walk->as_text && steps == walk->route.step_count;
    *shortcut = (Shortcut){"the path ranges", steps,           as_text ? NULL : &id_terms, true,
                           write_ends,        .detail = scheme};
    /* For one step, the triples' index gives the ids in the dictionary's order. */
    return steps >= (as_text && scheme->has_all_terms ? 1 : PATH_INDEX_SHORTEST);
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    const uint64_t base = id_triples_estimate(graph, options);
    return base +
           MAX(path_index_likely_rows(graph, options) * ROW_BYTES, base * ROOM_PERCENT / 100);
}

const Layout path_range_layout = {
    .name = "path-range",
    .summary = "flat-ids, with a duplicate-free range index of paths and merged intervals",
    .path_plan = PLAN_STEPWISE,
    .load = load,
    .estimate = estimate,
    .find_shortcut = find_shortcut,
    .whole_query = id_triples_census,
};
