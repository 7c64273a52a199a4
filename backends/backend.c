#include "backends/backend.h"

void backend_report_table(json_t *report, const char *name, uint64_t rows, uint64_t table_bytes,
                          uint64_t index_bytes) {
    json_array_append_new(json_object_get(report, "tables"),
                          json_pack("{ss sI sI sI}", "table", name, "rows", (json_int_t)rows,
                                    "table_bytes", (json_int_t)table_bytes, "index_bytes",
                                    (json_int_t)index_bytes));
}

bool backend_nothing_to_do(void *backend, Error *error) {
    (void)backend, (void)error;
    return true;
}

void backend_nothing_to_free(void *thing) {
    (void)thing;
}
