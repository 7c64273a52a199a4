/* The steps of Engine that fill, index and measure tables on PostgreSQL. */
#pragma once

#include "backends/engines/postgres_link.h"

/* As CREATE TABLE has them. The caller frees it. */
char *postgres_column_list(const Postgres *postgres, const TableInfo *table);
bool postgres_begin_table(Connection *connection, const TableInfo *table, Error *error);
bool postgres_add_row(Connection *connection, const Value *values, Error *error);
bool postgres_end_table(Connection *connection, Error *error);
bool postgres_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                          Error *error);
bool postgres_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error);
bool postgres_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                      Error *error);
