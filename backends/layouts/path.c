/* Matono et al., "A Path-based Relational RDF Database". The graph is split into five subgraphs,
 * kept in six tables: class and property (see shared/numbering.c), type, triple, path and resource.
 *
 * A path is spelled backwards, as '#title<#paints', so that a path that may start anywhere is one
 * range of an index. `resource` has one row for each node and path, not for each walk. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/numbering.h"
#include "backends/layouts/shared/path_index.h"
#include "backends/layouts/shared/tables.h"

enum { LONGEST_LABEL = 24 }; /* so that 64 of them fit an index entry of PostgreSQL */

typedef struct {
    Numbering classes, properties;
    const char *elsewhere[6]; /* the predicates that are not in `triple` */
    const char **labels;
    uint32_t bound;
} PathScheme;

typedef struct {
    const char *expression;
    const Path *path;
} Spelled;

static const Table path_table = {"path", "pathID INTEGER, pathexp TEXT", "pathID",
                                 "pathexp, pathID"};
static const Table resource_table = {"resource",
                                     "resourceName TEXT, pathID INTEGER, datatype INTEGER",
                                     "pathID, resourceName", NULL};

static Text label_name(const Graph *graph, size_t predicate) {
    return utf8_cut(term_local_name(graph->terms[graph->predicates.items[predicate].id]),
                    LONGEST_LABEL);
}

/* Local names, as in the paper. One that is taken gets a number between two '>', which no IRI can
 * hold. So does `a` beside `a1`, which would sort between '#a' and '#a<'. */
static const char **make_labels(Store *store) {
    const Graph *graph = store->graph;
    const char **labels = ARENA_NEW(&store->arena, const char *, graph->predicates.count);
    Interner taken = {0};
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Text name = label_name(graph, i);
        for (size_t length = 0; length < name.length; length++)
            if ((unsigned char)name.data[length] < '<')
                interner_add(&taken, name.data, length);
    }
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Text name = label_name(graph, i);
        labels[i] = interner_add_new(&taken, name.data, name.length)
                        ? store_text(store, "#%.*s", (int)name.length, name.data)
                        : store_text(store, "#%.*s>%zu>", (int)name.length, name.data, i);
    }
    interner_free(&taken);
    return labels;
}

static void add_label(const Catalog *catalog, size_t predicate, Buffer *out) {
    buffer_separate(out, "<");
    buffer_add_text(out, ((const PathScheme *)catalog->own)->labels[predicate]);
}

static void spell(const Catalog *catalog, Route route, Buffer *out) {
    path_index_spell_route(catalog, route, add_label, out);
}

static int compare_spelled(const void *a, const void *b) {
    return strcmp(((const Spelled *)a)->expression, ((const Spelled *)b)->expression);
}

/* Ids follow the expressions' order, so a range of expressions is a range of ids. */
static void write_paths(Store *store, PathSet *set) {
    const size_t count = set->order.count;
    Spelled *paths = NEW(Spelled, count);
    Arena arena = {0};
    Buffer expression = {0};
    for (size_t i = 0; i < count; i++) {
        path_index_spell_path(store, set, set->order.items[i], add_label, &expression);
        paths[i] = (Spelled){arena_text(&arena, buffer_text(&expression)),
                             &set->paths.items[set->order.items[i]]};
    }
    buffer_free(&expression);
    memory_sort(paths, count, sizeof *paths, compare_spelled);
    store_begin(store, &path_table);
    for (size_t i = 0; i < count; i++)
        STORE_ROW(store, integer_value(i + 1), text_value(text_of(paths[i].expression)));
    store_begin(store, &resource_table);
    for (size_t i = 0; i < count; i++) {
        const Path *path = paths[i].path;
        TermId *nodes = set->nodes.items + path->first_node;
        memory_sort(nodes, path->node_count, sizeof *nodes, ids_compare);
        for (size_t j = 0; j < path->node_count; j++)
            STORE_ROW(store, term_value(store, nodes[j]), integer_value(i + 1),
                      integer_value(graph_is_literal(store->graph, nodes[j])));
    }
    arena_free(&arena);
    free(paths);
}

static void load(Store *store) {
    PathScheme *scheme = ARENA_NEW(&store->arena, PathScheme, 1);
    store->catalog.own = scheme;
    scheme->classes = numbering_write_classes(store);
    scheme->properties = numbering_write_properties(store);
    tables_write_pairs(store, "type", RDF_TYPE, field_text("resourceName"), field_text("className"),
                       OBJECTS_ANY);

    const char *const elsewhere[] = {RDF_TYPE, RDFS_DOMAIN, RDFS_RANGE, scheme->classes.predicate,
                                     scheme->properties.predicate};
    for (size_t i = 0, count = 0; i < COUNT_OF(elsewhere); i++)
        if (elsewhere[i])
            scheme->elsewhere[count++] = elsewhere[i];
    tables_write_triples(store, scheme->elsewhere);

    scheme->labels = make_labels(store);
    PathSet set = path_index_build(store, &scheme->bound);
    write_paths(store, &set);
    path_set_free(&set);
}

/* '=' follows '<', so the range ends after the last path that goes on from this one. */
static const char *write_ends(SqlWriter *writer, const Walk *walk, const void *unused) {
    (void)unused;
    const char *prefix = sql_bind_steps(writer, spell, walk->route);
    const char *paths =
        sql(writer,
            "SELECT pathID FROM path WHERE pathexp >= %s AND pathexp < %s || '=' ORDER BY pathexp",
            prefix, prefix);
    return sql(writer,
               "SELECT DISTINCT resourceName AS node FROM resource "
               "WHERE pathID BETWEEN (%s LIMIT 1) AND (%s DESC LIMIT 1)",
               paths, paths);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    const PathScheme *scheme = catalog->own;
    if (numbering_find_shortcut(&scheme->classes, walk, shortcut) ||
        numbering_find_shortcut(&scheme->properties, walk, shortcut))
        return true;
    *shortcut = (Shortcut){"the path table", path_index_steps(catalog, walk, scheme->bound),
                           .distinct = true, .write = write_ends};
    return shortcut->steps >= PATH_INDEX_SHORTEST;
}

/* Every class and property in those tables is a subject or an object of some statement. */
static const char *census(SqlWriter *writer, const Query *query) {
    static const char *const columns[][2] = {
        {"triple", "object"},  {"triple", "subject"},  {"type", "resourceName"},
        {"type", "className"}, {"class", "className"}, {"property", "propertyName"}};
    if (query->census == CENSUS_NONE)
        return NULL;
    const char *selects[COUNT_OF(columns)];
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        selects[i] =
            sql(writer, "SELECT %s FROM %s WHERE %s %s '" TERM_PAST_LITERALS "'", columns[i][1],
                columns[i][0], columns[i][1], query->census == CENSUS_LITERALS ? "<" : ">=");
    return sql(writer, "%s ORDER BY 1",
               sql_union(writer, selects, COUNT_OF(columns), true)); /* merges the indexes */
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    const uint64_t term_bytes = graph_inline_bytes(graph) / MAX(graph->triples.count * 3, 1);
    return graph_inline_bytes(graph) * 7 / 2 +
           path_index_likely_rows(graph, options) * (term_bytes * 2 + 12);
}

const Layout path_layout = {
    .name = "path",
    .summary = "reversed path strings and interval numbers, in six tables (Matono et al.)",
    .path_plan = PLAN_STEPWISE,
    .load = load,
    .estimate = estimate,
    .find_shortcut = find_shortcut,
    .whole_query = census,
};
