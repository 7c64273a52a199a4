/* What a backend tells of its store, and of a query that it has prepared. */
#pragma once

#include "records/facts.h"

typedef struct {
    char *name;
    uint64_t rows, table_bytes, index_bytes;
} TableSize;

/* One shard's part of a partitioned table. */
typedef struct {
    uint64_t shard; /* from 1 */
    TableSize size;
} ShardSize;

/* A zeroed one is ready. */
typedef struct {
    ARRAY(TableSize) tables;
    ARRAY(ShardSize) shards; /* `tables` includes them */
    Facts settings;          /* of the engine */
    Facts facts;             /* what the layout chose, such as k */
    char *work_unit;         /* NULL if the store does not count its work */
} StoreReport;

typedef struct {
    char *sql; /* or another language's text; may be NULL. The holder frees it. */
    bool recursive;
    char in_client[120]; /* the operators that the engine is not asked to do */
} PlanReport;

void store_report_add_table(StoreReport *report, const char *name, uint64_t rows,
                            uint64_t table_bytes, uint64_t index_bytes);
void store_report_set_work_unit(StoreReport *report, const char *unit);
/* Of all tables and indexes. */
uint64_t store_report_bytes(const StoreReport *report);
void store_report_free(StoreReport *report);
