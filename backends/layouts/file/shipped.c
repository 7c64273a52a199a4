#include "backends/layouts/file/shipped.h"

#include <stddef.h>

extern const char asset_partitioned_sql[], asset_hexastore_sql[], asset_lineage_sql[];

const ShippedFile shipped_files[] = {
    {"partitioned", asset_partitioned_sql,
     "a dictionary, and a table of ids for each predicate (Abadi et al.); an SQL file"},
    {"hexastore", asset_hexastore_sql,
     "a dictionary, and the triples in all six orders (Weiss et al.); an SQL file"},
    {"lineage", asset_lineage_sql, NULL},
    {0},
};
