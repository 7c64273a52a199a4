#include "records/store_report.h"

#include <stdio.h>

void store_report_add_table(StoreReport *report, const char *name, uint64_t rows,
                            uint64_t table_bytes, uint64_t index_bytes) {
    ARRAY_PUSH(report->tables, (TableSize){text_copy(name), rows, table_bytes, index_bytes});
}

void store_report_set_work_unit(StoreReport *report, const char *unit) {
    snprintf(report->work_unit, sizeof report->work_unit, "%s", unit);
}

void store_report_free(StoreReport *report) {
    for (size_t i = 0; i < report->tables.count; i++)
        free(report->tables.items[i].name);
    free(report->tables.items);
    facts_free(&report->settings);
    facts_free(&report->facts);
    *report = (StoreReport){0};
}
