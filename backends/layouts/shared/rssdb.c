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

static void write_classes(Store *store, Interner *namespaces) {
    Ids classes = schema_named_classes(store->graph, true);
    store_begin(store, &class_table);
    for (size_t i = 0; i < classes.count; i++) {
        const SplitTerm name = namespaces_split(namespaces, store->graph->terms[classes.items[i]]);
        STORE_ROW(store, id_value(classes.items[i]), name.nsid, name.lpart);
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

static void write_properties(Store *store, Interner *namespaces) {
    Ids properties = schema_used_properties(store->graph);
    store_begin(store, &property_table);
    for (size_t i = 0; i < properties.count; i++) {
        const SplitTerm name =
            namespaces_split(namespaces, store->graph->terms[properties.items[i]]);
        Signature signature;
        signature_at(store->graph, properties.items[i], 0, &signature);
        STORE_ROW(store, id_value(properties.items[i]), name.nsid, name.lpart,
                  id_value(signature.domain), id_value(signature.range));
    }
    signature_add_parts(store, property_table.name, field_id("id", &rssdb_properties),
                        &rssdb_classes, false);
    write_further_signatures(store, &properties);
    free(properties.items);
}

void rssdb_write_schema(Store *store) {
    Interner namespaces = {0};
    write_classes(store, &namespaces);
    write_properties(store, &namespaces);
    namespaces_write(store, &namespaces);
    tables_write_pairs(store, "subclass", RDFS_SUBCLASS, field_id("subid", &rssdb_classes),
                       field_id("superid", &rssdb_classes), OBJECTS_ANY);
    tables_write_pairs(store, "subproperty", RDFS_SUBPROPERTY, field_id("subid", &rssdb_properties),
                       field_id("superid", &rssdb_properties), OBJECTS_ANY);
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
