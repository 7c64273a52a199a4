/* Our own scheme: flat-ids, with an index that lists a path's end nodes without duplicates, and
 * with merged intervals for the hierarchies (shared/intervals.c).
 *
 * The reversed paths are numbered in sorted order, so all that end in the same steps form one
 * range of ids. A row (shared, path_id, node_id) says that the path leads to the node, and shares
 * `shared` last steps with the node's previous path. For a query of L steps, a node's first row
 * in the range is its only one with shared < L. docs/path-range.md has a worked example.
 *
 * Paths of one step are left to the triples' own index. What then remains of a query's time is
 * mostly the dictionary, so the shortest terms stand in the rows too, as far as there is room. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/id_triples.h"
#include "backends/layouts/shared/intervals.h"
#include "backends/layouts/shared/path_index.h"

enum {
    DIGIT_BITS = 6,
    ROW_BYTES = 13,
    LONGEST_INLINE = 255,
    ROOM_PERCENT = 35, /* of the dictionary and the triples, for the rows with their terms */
};

typedef struct {
    IndexedHierarchies hierarchies;
    uint32_t bound;
} PathRange;

typedef struct {
    uint32_t shared, path, node;
} Row;

typedef ARRAY(Row) Rows;

static const Table path_table = {"path", "steps TEXT, id INTEGER", "steps", NULL};
static const Table row_table = {"path_node",
                                "shared INTEGER, path_id INTEGER, node_id INTEGER, term TEXT",
                                "shared, path_id, node_id", NULL};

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

/* Goes through the paths in order, holding back each node's latest: if the next one starts with
 * it, it is not needed. */
static Rows make_rows(const Graph *graph, const PathSet *set) {
    Row *latest = NEW(Row, graph->term_count); /* `path` counts from 1 here, as it is stored */
    Rows rows = {0};
    for (uint32_t rank = 1; rank <= set->order.count; rank++) {
        const uint32_t id = set->order.items[rank - 1];
        const Path *path = &set->paths.items[id];
        for (uint32_t i = 0; path->length >= PATH_INDEX_SHORTEST && i < path->node_count; i++) {
            const TermId node = set->nodes.items[path->first_node + i];
            Row *held = &latest[node];
            const uint32_t previous = held->path ? set->order.items[held->path - 1] : id;
            const uint32_t shared = path_set_shared_steps(set, previous, id);
            if (shared < set->paths.items[previous].length) {
                ARRAY_PUSH(rows, *held);
                held->shared = shared;
            }
            *held = (Row){held->shared, rank, node};
        }
    }
    for (TermId node = 0; node < graph->term_count; node++)
        if (latest[node].path)
            ARRAY_PUSH(rows, latest[node]);
    free(latest);
    return rows;
}

static int compare_rows(const void *first, const void *second) {
    const Row *a = first, *b = second;
    return a->shared != b->shared ? ORDER(a->shared, b->shared)
           : a->path != b->path   ? ORDER(a->path, b->path)
                                  : ORDER(a->node, b->node);
}

/* The length up to which all rows' terms fit the room. */
static size_t inline_length(const Store *store, const Rows *rows) {
    uint64_t bytes_by_length[LONGEST_INLINE + 2] = {0}, bytes = rows->count * ROW_BYTES;
    for (size_t i = 0; i < rows->count; i++) {
        const size_t length = store->graph->terms[rows->items[i].node].length;
        bytes_by_length[MIN(length, LONGEST_INLINE + 1)] += length;
    }
    const uint64_t room =
        id_triples_estimate(store->graph, &store->config.options) * ROOM_PERCENT / 100;
    size_t length = 0;
    while (length < LONGEST_INLINE && (bytes += bytes_by_length[length + 1]) <= room)
        length++;
    return length;
}

static void write_index(Store *store, const PathSet *set) {
    Rows rows = make_rows(store->graph, set);
    const size_t longest = inline_length(store, &rows);
    facts_set_count(&store->facts, "inline_bytes", longest);
    ARRAY_SORT(rows, compare_rows);
    bool *used = NEW(bool, set->order.count + 1);
    store_begin(store, &row_table);
    for (size_t i = 0; i < rows.count; i++) {
        const Row row = rows.items[i];
        used[row.path] = true;
        STORE_ROW(
            store, integer_value(row.shared), integer_value(row.path), id_value(row.node),
            term_value(store, store->graph->terms[row.node].length <= longest ? row.node : NO_ID));
    }
    Buffer steps = {0};
    store_begin(store, &path_table);
    for (size_t rank = 1; rank <= set->order.count; rank++)
        if (used[rank]) {
            path_index_spell_path(store, set, set->order.items[rank - 1], add_code, &steps);
            STORE_ROW(store, text_value(text_of_buffer(&steps)), integer_value(rank));
        }
    buffer_free(&steps);
    free(used);
    free(rows.items);
}

static void load(Store *store) {
    PathRange *scheme = ARENA_NEW(&store->arena, PathRange, 1);
    store->catalog.own = scheme;
    id_triples_load(store);
    scheme->hierarchies = intervals_write(store);
    PathSet set = path_index_build(store, &scheme->bound);
    write_index(store, &set);
    path_set_free(&set);
}

static const char *write_ends(SqlWriter *writer, const Walk *walk, const void *unused) {
    (void)unused;
    const char *below = "0", *prefix = sql_bind_steps(writer, spell, walk->route);
    for (size_t shared = 1; shared < walk->route.step_count; shared++)
        below = sql(writer, "%s, %zu", below, shared);
    const char *paths =
        sql(writer, "SELECT id FROM path WHERE steps >= %s AND steps < %s || '~' ORDER BY steps",
            prefix, prefix);
    return sql(writer,
               "SELECT %s AS node FROM path_node WHERE shared IN (%s) "
               "AND path_id BETWEEN (%s LIMIT 1) AND (%s DESC LIMIT 1)",
               walk->as_text ? "coalesce(term, (SELECT t.term FROM term AS t WHERE t.id = node_id))"
                             : "node_id",
               below, paths, paths);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    const PathRange *scheme = catalog->own;
    if (intervals_find_shortcut(&scheme->hierarchies, catalog, walk, shortcut))
        return true;
    const size_t steps = path_index_steps(catalog, walk, scheme->bound);
    const bool as_text = walk->as_text && steps == walk->route.step_count;
    *shortcut =
        (Shortcut){"the path ranges", steps, as_text ? NULL : &id_terms, true, .write = write_ends};
    return steps >= PATH_INDEX_SHORTEST;
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    return id_triples_estimate(graph, options) + path_index_likely_rows(graph, options) * ROW_BYTES;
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
