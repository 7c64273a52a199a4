/* Matono et al.'s six tables, with a row in `resource` for each walk from a root, and the SQL of
 * their two examples. They list no indexes, so there is one on each column by which those examples
 * find rows. */
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"
#include "backends/layouts/shared/numbering.h"
#include "backends/layouts/shared/path_index.h"
#include "backends/layouts/shared/tables.h"
#include "base/units.h"
#include "datasets/analysis/digraph.h"

enum { DEFAULT_WALK_BUDGET = 40000000 }; /* the paper's own table has 38,255,366 rows */

typedef struct {
    Numbering classes, properties;
    const char *elsewhere[6]; /* the predicates that are not in `triple` */
    const char **labels;
} PathScheme;

static const PaperIndexes indexes[] = {{"path", "pathexp"},
                                       {"resource", "pathID"},
                                       {"class", "className; pre"},
                                       {"property", "propertyName; pre"},
                                       {0}};

/* Refuses a graph whose walks cannot all be stored. */
static bool count_walks(const Graph *graph, const BackendOptions *options, double *walks,
                        Error *error) {
    const uint64_t budget = options->max_path_rows ? options->max_path_rows : DEFAULT_WALK_BUDGET;
    Digraph generic = digraph_of_generic(graph);
    uint32_t longest = 0;
    const bool acyclic = digraph_count_walks(&generic, walks, &longest);
    digraph_free(&generic);
    if (!acyclic)
        return UNSUPPORTED(error, "as published, it stores each walk, and the data has a cycle");
    if (longest > LONGEST_PATH)
        return UNSUPPORTED(error, "as published, it stores whole paths, and one has over %d steps",
                           LONGEST_PATH);
    return *walks <= (double)budget ||
           UNSUPPORTED(error,
                       "as published, it needs a row for each of %s walks, and the budget is %s; "
                       "take a subset with --sizes, or raise --max-path-rows",
                       units_number(*walks).text, units_count(budget).text);
}

/* Local names. One that is taken gets '>' and a number, which no IRI can hold. */
static const char **make_labels(Store *store) {
    const Graph *graph = store->graph;
    const char **labels = ARENA_NEW(&store->arena, const char *, graph->predicates.count);
    Interner taken = {0};
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Text name = term_local_name(graph->terms[graph->predicates.items[i].id]);
        labels[i] = interner_add_new(&taken, name.data, name.length)
                        ? store_text(store, "#%.*s", (int)name.length, name.data)
                        : store_text(store, "#%.*s>%zu", (int)name.length, name.data, i);
    }
    interner_free(&taken);
    return labels;
}

static void add_label(const Catalog *catalog, size_t predicate, Buffer *out) {
    buffer_separate(out, "<");
    buffer_add_text(out, ((const PathScheme *)catalog->own)->labels[predicate]);
}

/* The empty path has the id 1, and the others follow in the order in which they are met. */
enum { EMPTY_PATH = 1 };

typedef struct {
    uint32_t before; /* the id of the path without its last step */
    TermId last;
} PathKey;

static void write_walks_from(Store *store, TermId node, uint32_t path, Interner *paths) {
    const Graph *graph = store->graph;
    STORE_ROW(store, term_value(store, node), integer_value(path),
              integer_value(graph_is_literal(graph, node)));
    FOR_TRIPLES(t, graph_with_s(graph, node))
        if (graph_is_generic(graph, t->p) && !store->failed) {
            const PathKey key = {path, t->p};
            const uint32_t number = interner_add(paths, (const char *)&key, sizeof key);
            write_walks_from(store, t->o, EMPTY_PATH + 1 + number, paths);
        }
}

static void spell_path(const Store *store, const Interner *paths, size_t id, Buffer *out) {
    const Graph *graph = store->graph;
    buffer_clear(out);
    for (PathKey key; id != EMPTY_PATH; id = key.before) {
        memcpy(&key, paths->strings.items[id - EMPTY_PATH - 1].data, sizeof key);
        add_label(&store->catalog,
                  (size_t)(graph_predicate(graph, key.last) - graph->predicates.items), out);
    }
}

static void write_paths(Store *store) {
    Digraph generic = digraph_of_generic(store->graph);
    Interner paths = {0};
    Buffer expression = {0};
    store_begin(store, &(Table){.name = "resource",
                                .columns = "resourceName TEXT, pathID INTEGER, datatype INTEGER"});
    for (size_t node = 0; node < generic.terms.count; node++)
        if (generic.in_degrees[node] == 0)
            write_walks_from(store, generic.terms.items[node], EMPTY_PATH, &paths);
    store_begin(store, &(Table){.name = "path", .columns = "pathID INTEGER, pathexp TEXT"});
    for (size_t id = EMPTY_PATH; id <= EMPTY_PATH + paths.strings.count; id++) {
        spell_path(store, &paths, id, &expression);
        STORE_ROW(store, integer_value(id), text_value(text_of_buffer(&expression)));
    }
    buffer_free(&expression);
    interner_free(&paths);
    digraph_free(&generic);
}

static void write_tables(Store *store) {
    PathScheme *scheme = ARENA_NEW(&store->arena, PathScheme, 1);
    store->catalog.own = scheme;
    scheme->classes = numbering_write_classes(store);
    scheme->properties = numbering_write_properties(store);
    scheme->labels = make_labels(store);
    tables_write_pairs(store, "type", RDF_TYPE, field_text("resourceName"), field_text("className"),
                       OBJECTS_ANY);
    const char *const elsewhere[] = {RDF_TYPE, RDFS_DOMAIN, RDFS_RANGE, scheme->classes.predicate,
                                     scheme->properties.predicate};
    for (size_t i = 0, count = 0; i < COUNT_OF(elsewhere); i++)
        if (elsewhere[i])
            scheme->elsewhere[count++] = elsewhere[i];
    tables_write_triples(store, scheme->elsewhere);
    write_paths(store);
}

static void load(Store *store) {
    store->failed = !count_walks(store->graph, &store->config.options, &(double){0}, &store->error);
    if (!store->failed)
        paper_indexes_load(store, write_tables, indexes);
}

static void spell(const Catalog *catalog, Route route, Buffer *out) {
    path_index_spell_route(catalog, route, add_label, out);
}

/* Example 1, as the prefix match that section 4.2 describes. '=' follows '<'. */
static const char *write_path_ends(SqlWriter *writer, const Walk *walk, const void *unused) {
    (void)unused;
    const char *prefix = sql_bind_steps(writer, spell, walk->route);
    return sql(writer,
               "SELECT DISTINCT r.resourceName AS node FROM path AS p CROSS JOIN resource AS r "
               "WHERE p.pathID = r.pathID AND p.pathexp >= %s AND p.pathexp < %s || '=' "
               "AND substr(p.pathexp, length(%s) + 1, 1) IN ('', '<')",
               prefix, prefix, prefix);
}

/* Example 2: the containment test, on every occurrence of the start. */
static const char *write_relatives(SqlWriter *writer, const Walk *walk, const void *detail) {
    const Numbering *numbering = detail;
    const char *name = numbering->name, *upper = "c", *lower = "c1";
    if (!walk->route.steps[0].inverse)
        upper = "c1", lower = "c";
    const char *start = sql_bind(writer, walk->start);
    return sql(writer,
               "SELECT c1.%s AS node FROM %s AS c, %s AS c1 "
               "WHERE %s.pre < %s.pre AND %s.post > %s.post AND c.%s = %s%s%s",
               name, numbering->table, numbering->table, upper, lower, upper, lower, name, start,
               walk->route.most == ENDLESS
                   ? ""
                   : sql(writer, " AND %s.depth = %s.depth - %u", upper, lower, walk->route.most),
               walk->goal ? sql(writer, " AND c1.%s = %s", name, sql_bind(writer, walk->goal))
                          : "");
}

static bool find_in_hierarchy(const Numbering *numbering, const Walk *walk, Shortcut *shortcut) {
    *shortcut =
        (Shortcut){"the interval numbers", 1, .write = write_relatives, .detail = numbering};
    return walk->start && numbering->predicate &&
           text_equal(step_predicate(walk->route.steps[0]), numbering->predicate) &&
           (walk->route.most == 1 || walk->route.step_count == 1);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    const PathScheme *scheme = catalog->own;
    if (find_in_hierarchy(&scheme->classes, walk, shortcut) ||
        find_in_hierarchy(&scheme->properties, walk, shortcut))
        return true;
    *shortcut = (Shortcut){"the path table", path_index_steps(catalog, walk, LONGEST_PATH),
                           .distinct = true, .write = write_path_ends};
    return shortcut->steps > 0;
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    const uint64_t term_bytes = graph_inline_bytes(graph) / MAX(graph->triples.count * 3, 1);
    double walks = 0;
    return count_walks(graph, options, &walks, &(Error){0})
               ? graph_inline_bytes(graph) + (uint64_t)walks * (term_bytes + 24)
               : 0;
}

const Layout published_path_layout = {
    .load = load,
    .estimate = estimate,
    .find_shortcut = find_shortcut,
};
