/* RSSDB and its two variations, as RDFSuite and its companion study have them. A class or property
 * is declared by its row in the schema's tables, so the instance tables hold only resources. */
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"
#include "backends/layouts/shared/class_tables.h"
#include "backends/layouts/shared/rssdb.h"

static const PaperIndexes indexes[] = {
    {"class", "id; nsid; lpart"},
    {"property", "id; nsid; lpart"},
    {"subclass", "subid"},
    {"subproperty", "subid"},
    {"instances", "uri; classid"},
    {"class_[0-9]*", "uri"},
    {"attributes_[0-9]*", "uri"},
    {"property_[0-9]*", "source; target"},
    /* The papers have a few namespaces, and look up no name in a timed query. Ours are split off
     * each IRI, and a scan of those thousands would be our own cost. */
    {"namespace", "id; uri"},
    {0},
};

static void write_with_class_tables(Store *store,
                                    bool (*is_attribute)(const Graph *, const Predicate *)) {
    rssdb_write_published_schema(store);
    class_tables_write(store, &(ClassTableStyle){.subject = "uri",
                                                 .is_attribute = is_attribute,
                                                 .is_elsewhere = rssdb_declares,
                                                 .every_class = true});
    rssdb_write_properties(store, is_attribute);
}

static void write_plain(Store *store) {
    write_with_class_tables(store, NULL);
}

static void write_with_attributes(Store *store) {
    write_with_class_tables(store, rssdb_is_attribute);
}

static void write_with_instances(Store *store) {
    const Graph *graph = store->graph;
    rssdb_write_published_schema(store);
    store_begin(store, &(Table){.name = "instances", .columns = "uri TEXT, classid INTEGER"});
    FOR_TRIPLES(t, graph_with_p(graph, graph->type))
        if (!rssdb_declares(graph, t->o))
            STORE_ROW(store, term_value(store, t->s), id_value(t->o));
    store_part(store, (Part){.from = "instances",
                             .s = field_text("uri"),
                             .p = field_fixed(RDF_TYPE),
                             .o = field_id("classid", &rssdb_classes)});
    rssdb_write_properties(store, NULL);
}

static void load_plain(Store *store) {
    paper_indexes_load(store, write_plain, indexes);
}

static void load_with_attributes(Store *store) {
    paper_indexes_load(store, write_with_attributes, indexes);
}

static void load_with_instances(Store *store) {
    const Graph *graph = store->graph;
    bool *declarations_stand_apart = ARENA_NEW(&store->arena, bool, 1);
    *declarations_stand_apart = true;
    FOR_TRIPLES(t, graph_with_p(graph, graph->subclass))
        *declarations_stand_apart &= !rssdb_declares(graph, t->s);
    store->catalog.own = declarations_stand_apart;
    paper_indexes_load(store, write_with_instances, indexes);
}

static const Node *find_walk(const Node *node) {
    const Node *walk = node->kind == NODE_WALK ? node : NULL;
    for (size_t i = 0; !walk && i < node->inputs.count; i++)
        walk = find_walk(node->inputs.items[i]);
    return walk;
}

/* The study's Q6. The planner would take the closure twice: once more, to learn whether it holds
 * rdfs:Class or rdf:Property, whose instances are in other tables. */
static const char *transitive_extent(SqlWriter *writer, const Query *query) {
    const bool *declarations_stand_apart = writer->catalog->own;
    if (!*declarations_stand_apart || !query->template_name ||
        !text_equal(query->template_name, "instances-deep"))
        return NULL;
    const char *top = find_walk(query->root)->o.term;
    if (text_equal(top, RDFS("Class")) || text_equal(top, RDF("Property")))
        return NULL;
    writer->recursive = true;
    return sql(writer,
               "WITH RECURSIVE below (id) AS (SELECT %s UNION SELECT s.subid FROM below AS b, "
               "subclass AS s WHERE s.superid = b.id) "
               "SELECT DISTINCT uri FROM instances WHERE classid IN (SELECT id FROM below)",
               sql_encode(writer, top, &rssdb_classes));
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    return class_tables_estimate(graph, options) +
           graph_with_p(graph, graph->subclass).count * 2 * 8192;
}

const Layout published_schema_layout = {.load = load_plain, .estimate = estimate};
const Layout published_schema_attributes_layout = {.load = load_with_attributes,
                                                   .estimate = estimate};
const Layout published_schema_instances_layout = {.load = load_with_instances,
                                                  .whole_query = transitive_extent};
