/* RDFSuite's RSSDB, or SpecRepr: the schema in tables of its own, and a table for each class and
 * each property in use. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/class_tables.h"
#include "backends/layouts/shared/rssdb.h"

static void load(Store *store) {
    rssdb_write_schema(store);
    class_tables_write(store, &(ClassTableStyle){.subject = "uri"});
    rssdb_write_properties(store, NULL);
}

const Layout schema_layout = {
    .name = "schema",
    .summary = "a table for each class and property (RSSDB, SpecRepr)",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = class_tables_estimate,
};
