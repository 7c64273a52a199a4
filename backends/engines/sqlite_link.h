/* A connection to an SQLite store, and its errors. */
#pragma once

#include "backends/engines/engine.h"
#include "backends/engines/sqlite_groups.h"

enum { PAGE_BYTES = 8192, MOST_OUTPUTS = 2000 };

typedef struct {
    sqlite3 *main;
    sqlite3 *db; /* `main`, or while loading that of the file of `group` */
    uint32_t group, group_count;
    bool has_groups; /* of a store that is open to read */
    GroupFiles files;
    int mapped_bytes; /* of each file, for queries */
    /* Rows are inserted many to a statement, which more than halves the time. */
    const TableInfo *table;
    size_t batch_rows;
    sqlite3_stmt *batch;
    ARRAY(Value) pending; /* a text's `integer` is its offset in `texts` */
    Buffer texts;
    Text row[MOST_OUTPUTS];
} Sqlite;

/* Sets `db`, which must be closed even after a failure, and begins a transaction. */
bool sqlite_open_file(Sqlite *sqlite, uint32_t group, bool fresh, Error *error);
/* Takes the last error of `db`, and is false. */
bool sqlite_fail(const Sqlite *sqlite, Error *error);
bool sqlite_run(Sqlite *sqlite, const char *sql, Error *error);
bool sqlite_run_and_free(Sqlite *sqlite, char *sql, Error *error);
