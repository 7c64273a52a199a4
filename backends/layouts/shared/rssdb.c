#include "backends/layouts/shared/rssdb.h"

#include "backends/layouts/shared/namespaces.h"
#include "backends/layouts/shared/tables.h"
#include "datasets/analysis/schema.h"

const TermTable rssdb_classes = {.table = "class", .split = true};
static const TermTable rssdb_properties = {.table = "property", .split = true};

static const Table class_table = {"class", "id INTEGER, nsid INTEGER, lpart TEXT", "id",
                                  "lpart, nsid"};
static const Table property_table = {
    "property", "id INTEGER, nsid INTEGER, lpart TEXT, domain INTEGER, range INTEGER", "id",
    "lpart, nsid; domain; range"};
static const Table more_table = {"property_more", "id INTEGER, domain INTEGER, range INTEGER", NULL,
                                 "id; domain; range"};

/* With a `type`, the table gets a last column that marks the rows declared as such. A name that is
 * only used has a row too, so the row alone cannot say it. */
static void begin_names(Store *store, Table table, const TermTable *coding, const char *type) {
    if (type) {
        table.columns = store_text(store, "%s, declared INTEGER", table.columns);
        store_part(store, (Part){table.name, "declared", field_id("id", coding),
                                 field_fixed(RDF_TYPE), field_fixed(type), .objects = OBJECTS_ANY});
    }
    store_begin(store, &table);
}

static Value declared_value(const Graph *graph, TermId name, const char *type) {
    return type && graph_has(graph, (Triple){name, graph->type, graph_find(graph, type)})
               ? integer_value(1)
               : NO_VALUE;
}

static void write_classes(Store *store, Interner *namespaces, const char *type) {
    Ids classes = schema_named_classes(store->graph, true);
    begin_names(store, class_table, &rssdb_classes, type);
    for (size_t i = 0; i < classes.count; i++) {
        const SplitTerm name = namespaces_split(namespaces, store->graph->terms[classes.items[i]]);
        STORE_ROW(store, id_value(classes.items[i]), name.nsid, name.lpart,
                  declared_value(store->graph, classes.items[i], type));
    }
    free(classes.items);
}

/* Only a property with a second domain or range needs this table. */
static void write_further_signatures(Store *store, const Ids *properties) {
    bool begun = false;
    Signature signature;
    for (size_t i = 0; i < properties->count; i++)
        for (size_t nth = 1; signature_at(store->graph, properties->items[i], nth, &signature);
             nth++) {
            if (!begun)
                store_begin(store, &more_table);
            begun = true;
            STORE_ROW(store, id_value(properties->items[i]), id_value(signature.domain),
                      id_value(signature.range));
        }
    if (begun)
        signature_add_parts(store, more_table.name, field_id("id", &rssdb_properties),
                            &rssdb_classes, false);
}

static void write_properties(Store *store, Interner *namespaces, const char *type) {
    Ids properties = schema_used_properties(store->graph);
    begin_names(store, property_table, &rssdb_properties, type);
    for (size_t i = 0; i < properties.count; i++) {
        const SplitTerm name =
            namespaces_split(namespaces, store->graph->terms[properties.items[i]]);
        Signature signature;
        signature_at(store->graph, properties.items[i], 0, &signature);
        STORE_ROW(store, id_value(properties.items[i]), name.nsid, name.lpart,
                  id_value(signature.domain), id_value(signature.range),
                  declared_value(store->graph, properties.items[i], type));
    }
    signature_add_parts(store, property_table.name, field_id("id", &rssdb_properties),
                        &rssdb_classes, false);
    write_further_signatures(store, &properties);
    free(properties.items);
}

/* The classes that RDF/S itself defines, and the types of literals. */
static void write_types(Store *store, Interner *namespaces) {
    static const char *const types[] = {
        RDFS("Resource"), RDFS("Class"),  RDF("Property"), RDF("Statement"), RDF("Bag"),
        RDF("Seq"),       RDF("Alt"),     RDFS("Literal"), XSD("string"),    XSD("integer"),
        XSD("float"),     XSD("boolean"), XSD("date")};
    store_begin(store, &(Table){.name = "type", .columns = "id INTEGER, nsid INTEGER, lpart TEXT"});
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        const SplitTerm name = namespaces_split(namespaces, text_of(types[i]));
        STORE_ROW(store, integer_value(i), name.nsid, name.lpart);
    }
}

static void write_schema(Store *store, bool as_published) {
    Interner namespaces = {0};
    write_classes(store, &namespaces, as_published ? RDFS("Class") : NULL);
    write_properties(store, &namespaces, as_published ? RDF("Property") : NULL);
    if (as_published)
        write_types(store, &namespaces);
    namespaces_write(store, &namespaces);
    tables_write_pairs(store, "subclass", RDFS_SUBCLASS, field_id("subid", &rssdb_classes),
                       field_id("superid", &rssdb_classes), OBJECTS_ANY);
    tables_write_pairs(store, "subproperty", RDFS_SUBPROPERTY, field_id("subid", &rssdb_properties),
                       field_id("superid", &rssdb_properties), OBJECTS_ANY);
}

void rssdb_write_schema(Store *store) {
    write_schema(store, false);
}

void rssdb_write_published_schema(Store *store) {
    write_schema(store, true);
}

bool rssdb_declares(const Graph *graph, TermId class) {
    return class != NO_ID && (text_equal(graph_term(graph, class), RDFS("Class")) ||
                              text_equal(graph_term(graph, class), RDF("Property")));
}

bool rssdb_is_attribute(const Graph *graph, const Predicate *predicate) {
    return predicate->functional && !predicate->has_resources &&
           graph_with_po(graph, graph->subproperty, predicate->id).count == 0 &&
           graph_with_sp(graph, predicate->id, graph->subproperty).count == 0;
}

void rssdb_write_properties(Store *store, bool (*elsewhere)(const Graph *, const Predicate *)) {
    const Graph *graph = store->graph;
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Predicate *predicate = &graph->predicates.items[i];
        if (graph_is_generic(graph, predicate->id) && !(elsewhere && elsewhere(graph, predicate)))
            tables_write_pairs(store, store_text(store, "property_%u", predicate->id),
                               graph_term(graph, predicate->id), field_text("source"),
                               field_text("target"), OBJECTS_ANY);
    }
}
