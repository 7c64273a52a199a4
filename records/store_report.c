#include "records/store_report.h"

void store_report_add_table(StoreReport *report, const char *name, uint64_t rows,
                            uint64_t table_bytes, uint64_t index_bytes) {
    ARRAY_PUSH(report->tables, (TableSize){text_copy(name), rows, table_bytes, index_bytes});
}

void store_report_set_work_unit(StoreReport *report, const char *unit) {
    free(report->work_unit);
    report->work_unit = text_copy(unit);
}

uint64_t store_report_bytes(const StoreReport *report) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < report->tables.count; i++)
        bytes += report->tables.items[i].table_bytes + report->tables.items[i].index_bytes;
    return bytes;
}

void store_report_free(StoreReport *report) {
    for (size_t i = 0; i < report->tables.count; i++)
        free(report->tables.items[i].name);
    free(report->tables.items);
    for (size_t i = 0; i < report->shards.count; i++)
        free(report->shards.items[i].size.name);
    free(report->shards.items);
    free(report->work_unit);
    facts_free(&report->settings);
    facts_free(&report->facts);
    *report = (StoreReport){0};
}
