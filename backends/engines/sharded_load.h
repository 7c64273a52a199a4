/* The steps of Engine that fill, index and measure tables on a coordinator and its shards. */
#pragma once

#include "backends/engines/sharded_link.h"

bool sharded_begin_table(Connection *connection, const TableInfo *table, Error *error);
bool sharded_add_row(Connection *connection, const Value *values, Error *error);
bool sharded_end_table(Connection *connection, Error *error);
bool sharded_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                         Error *error);
bool sharded_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error);
/* Of the coordinator alone. */
bool sharded_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                     Error *error);
bool sharded_measure_shards(Connection *connection, TableInfo *tables, size_t count,
                            StoreReport *report, Error *error);
