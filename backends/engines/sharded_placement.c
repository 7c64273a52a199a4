#include "backends/engines/sharded_placement.h"

static const char *const layout_names[] = {"flat",       "flat-ids", "path",
                                           "path-range", "closure",  "generic"};

/* A table is partitioned by the first of these that it has. Each is the node that a row is about,
 * so a subject's triples, its types and its entry in the dictionary lie on one shard, which can
 * join them. Tables of paths and of numbered hierarchies have none. */
static const char *const keys[] = {"s", "subject", "subid", "resourceName", "node_id", "ancestor"};

bool sharded_takes_layout(const char *name, bool is_file, Error *error) {
    if (is_file)
        return UNSUPPORTED(error, "a layout file makes its own tables, so none is partitioned");
    for (size_t i = 0; i < COUNT_OF(layout_names); i++)
        if (text_equal(name, layout_names[i]))
            return true;
    return UNSUPPORTED(error,
                       "its tables have no partition keys; only flat, flat-ids, path, path-range, "
                       "closure and generic are sharded");
}

static bool has_column(const TableInfo *table, const char *name) {
    return text_equal(table_first_column(table, name)->name, name);
}

const char *sharded_partition_key(const TableInfo *table) {
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (has_column(table, keys[i]))
            return keys[i];
    const bool is_dictionary = has_column(table, "id") && has_column(table, "term");
    return is_dictionary ? "id" : NULL;
}
