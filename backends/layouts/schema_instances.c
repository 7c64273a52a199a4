/* SpecRepr's variation for very many classes: one Instances table for all of them. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/rssdb.h"
#include "backends/layouts/shared/tables.h"

static void load(Store *store) {
    rssdb_write_schema(store);
    tables_write_pairs(store, "instances", RDF_TYPE, field_text("uri"),
                       field_id("classid", &rssdb_classes), OBJECTS_ANY);
    rssdb_write_properties(store, NULL);
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    return graph_inline_bytes(graph) * 2;
}

const Layout schema_instances_layout = {
    .name = "schema-instances",
    .summary = "schema, with one Instances table for all classes",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = estimate,
};
