/* RDFSuite's variation of section 4.2: a literal property that is single-valued and not
 * specialized becomes a column of its domain's table. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/class_tables.h"
#include "backends/layouts/shared/rssdb.h"

static void load(Store *store) {
    rssdb_write_schema(store);
    class_tables_write(store,
                       &(ClassTableStyle){.subject = "uri", .is_attribute = rssdb_is_attribute});
    rssdb_write_properties(store, rssdb_is_attribute);
}

const Layout schema_attributes_layout = {
    .name = "schema-attributes",
    .summary = "schema, with single-valued literal properties as columns",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = class_tables_estimate,
};
