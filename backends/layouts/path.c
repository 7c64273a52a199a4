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
    Ids elsewhere; /* the predicates that are not in `triple` */
    const char **labels;
    uint32_t bound;
} PathScheme;

static const Table path_table = {"path", "pathID INTEGER, pathexp TEXT", "pathID",
                                 "pathexp, pathID"};
static const Table resource_table = {"resource",
                                     "resourceName TEXT, pathID INTEGER, datatype INTEGER",
                                     "pathID, resourceName", NULL};

/* Local names, as in the paper. One that is taken gets '>' and a number, which no IRI can hold. */
static const char **make_labels(Store *store) {
    const Graph *graph = store->graph;
    const char **labels = ARENA_NEW(&store->arena, const char *, graph->predicates.count);
    Interner taken = {0};
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Text name =
            utf8_cut(term_local_name(graph->terms[graph->predicates.items[i].id]), LONGEST_LABEL);
        labels[i] = interner_add_new(&taken, name.data, name.length)
                        ? store_text(store, "#%.*s", (int)name.length, name.data)
                        : store_text(store, "#%.*s>%zu", (int)name.length, name.data, i);
    }
    interner_free(&taken);
    return labels;
}

static void add_label(const Store *store, size_t predicate, Buffer *out) {
    buffer_separate(out, "<");
    buffer_add_text(out, ((const PathScheme *)store->own)->labels[predicate]);
}

static void spell(const Store *store, const Step *steps, size_t count, Buffer *out) {
    path_index_spell_steps(store, steps, count, add_label, out);
}

static void write_paths(Store *store, PathSet *set) {
    Buffer expression = {0};
    store_begin(store, &path_table);
    for (size_t i = 0; i < set->order.count; i++) {
        path_index_spell_path(store, set, set->order.items[i], add_label, &expression);
        STORE_ROW(store, integer_value(i + 1), text_value(text_of_buffer(&expression)));
    }
    buffer_free(&expression);
    store_begin(store, &resource_table);
    for (size_t i = 0; i < set->order.count; i++) {
        const Path *path = &set->paths.items[set->order.items[i]];
        TermId *nodes = set->nodes.items + path->first_node;
        memory_sort(nodes, path->node_count, sizeof *nodes, ids_compare);
        for (size_t j = 0; j < path->node_count; j++)
            STORE_ROW(store, term_value(store, nodes[j]), integer_value(i + 1),
                      integer_value(graph_is_literal(store->graph, nodes[j])));
    }
}

static void load(Store *store) {
    const Graph *graph = store->graph;
    PathScheme *scheme = store->own = ARENA_NEW(&store->arena, PathScheme, 1);
    scheme->classes = numbering_write_classes(store);
    scheme->properties = numbering_write_properties(store);
    tables_write_pairs(store, "type", RDF_TYPE, field_text("resourceName"), field_text("className"),
                       OBJECTS_ANY);

    const TermId elsewhere[] = {graph->type, graph->domain, graph->range, scheme->classes.predicate,
                                scheme->properties.predicate};
    scheme->elsewhere = (Ids){
        memcpy(ARENA_NEW(&store->arena, TermId, COUNT_OF(elsewhere)), elsewhere, sizeof elsewhere),
        COUNT_OF(elsewhere), 0};
    ids_make_set(&scheme->elsewhere);
    tables_write_triples(store, &scheme->elsewhere);

    scheme->labels = make_labels(store);
    PathSet set = path_index_build(store, &scheme->bound);
    write_paths(store, &set);
    path_set_free(&set);
}

static size_t walk(SqlWriter *writer, const Walk *walk, NodeSet *set) {
    const PathScheme *scheme = writer->store->own;
    if (numbering_walk(writer, &scheme->classes, walk, set) ||
        numbering_walk(writer, &scheme->properties, walk, set))
        return 1;
    const size_t steps = walk_indexable_steps(writer->store->graph, walk, scheme->bound);
    if (steps == 0)
        return 0;
    /* '=' follows '<', so the range ends after the last path that goes on from this one. */
    const char *prefix = sql_bind_steps(writer, spell, walk->steps, steps);
    *set = (NodeSet){
        sql(writer,
            "SELECT DISTINCT r.resourceName AS node FROM path AS p CROSS JOIN resource AS r "
            "WHERE p.pathexp >= %s AND p.pathexp < %s || '=' "
            "AND substr(p.pathexp, length(%s) + 1, 1) IN ('', '<') AND r.pathID = p.pathID",
            prefix, prefix, prefix),
        NULL, true};
    return steps;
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
    .walk = walk,
    .whole_query = census,
};
