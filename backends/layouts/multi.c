/* RDFS2RDB's multiple storage model. Its rules: 1, resources and namespaces; 2, a table for each
 * class, with literal properties as columns; 3 and 5, the hierarchies; 4, domains and ranges;
 * 6, a table for each relation; 7, one for multiple values; 8, SQL types. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/class_tables.h"
#include "backends/layouts/shared/namespaces.h"
#include "backends/layouts/shared/tables.h"
#include "datasets/analysis/schema.h"

static const TermTable resources = {.table = "resource", .split = true};

static const Table resource_table = {"resource", "id INTEGER, nsid INTEGER, lpart TEXT, type TEXT",
                                     "id", "lpart, nsid"};
static const Table field_table = {"property_field", "proid INTEGER, domain INTEGER, range INTEGER",
                                  NULL, "proid; domain, proid; range, proid"};

/* A literal that is misused as a class or a property needs an id like one. */
static void write_resources(Store *store) {
    const Graph *graph = store->graph;
    Ids classes = schema_named_classes(graph, true), properties = schema_used_properties(graph);
    Interner namespaces = {0};
    store_begin(store, &resource_table);
    for (TermId id = 0; id < graph->term_count; id++) {
        const bool is_class = ids_contain(&classes, id), is_property = ids_contain(&properties, id);
        if (graph_is_literal(graph, id) && !is_class && !is_property)
            continue;
        const SplitTerm name = namespaces_split(&namespaces, graph->terms[id]);
        STORE_ROW(store, id_value(id), name.nsid, name.lpart,
                  text_value(text_of(is_class      ? "Class"
                                     : is_property ? "Property"
                                                   : "Individual")));
    }
    namespaces_write(store, &namespaces);
    free(classes.items);
    free(properties.items);
}

static void write_fields(Store *store) {
    Ids properties = schema_properties(store->graph);
    store_begin(store, &field_table);
    for (size_t i = 0; i < properties.count; i++) {
        Signature signature;
        for (size_t row = 0; signature_at(store->graph, properties.items[i], row, &signature);
             row++)
            STORE_ROW(store, id_value(properties.items[i]), id_value(signature.domain),
                      id_value(signature.range));
    }
    signature_add_parts(store, "property_field", field_id("proid", &resources), &resources, false);
    free(properties.items);
}

static bool has_literals(const Graph *graph, const Predicate *predicate) {
    (void)graph;
    return predicate->has_literals;
}

static void load(Store *store) {
    const Graph *graph = store->graph;
    write_resources(store);
    class_tables_write(store, &(ClassTableStyle){"insid", &resources, has_literals, .typed = true});
    tables_write_pairs(store, "subclass", RDFS_SUBCLASS, field_id("subcid", &resources),
                       field_id("supcid", &resources), OBJECTS_ANY);
    write_fields(store);
    tables_write_pairs(store, "subproperty", RDFS_SUBPROPERTY, field_id("subproid", &resources),
                       field_id("supproid", &resources), OBJECTS_ANY);
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Predicate *predicate = &graph->predicates.items[i];
        if (predicate->has_resources && graph_is_generic(graph, predicate->id))
            tables_write_pairs(store, store_text(store, "relation_%u", predicate->id),
                               graph_term(graph, predicate->id), field_id("sid", &resources),
                               field_id("oid", &resources), OBJECTS_RESOURCE);
    }
}

const Layout multi_layout = {
    .name = "multi",
    .summary = "class tables with attribute columns, and relation tables (RDFS2RDB)",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = class_tables_estimate,
};
