/* Loads an SQLite store, without a journal; engine.h says what each function does. A store is one
 * file, and one more for each group of tables, since a new table costs as much as its file has
 * tables. A table with a key is kept in that order. */
#pragma once

#include "backends/engines/engine.h"

bool sqlite_begin_table(Connection *connection, const TableInfo *table, Error *error);
bool sqlite_add_row(Connection *connection, const Value *values, Error *error);
bool sqlite_end_table(Connection *connection, Error *error);
bool sqlite_index_table(Connection *connection, const TableInfo *table, Facts *facts, Error *error);
bool sqlite_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error);
bool sqlite_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                    Error *error);
