#include "backends/engines/sqlite_load.h"

#include "backends/engines/sqlite_link.h"
#include "base/files.h"

enum { BATCH_VALUES = 600 };

/* Has the load go on in the file of that group. */
static bool turn_to(Sqlite *sqlite, uint32_t group, Error *error) {
    if (group == sqlite->group)
        return true;
    if (sqlite->group) {
        if (!sqlite_run(sqlite, "COMMIT", error))
            return false;
        sqlite3_close(sqlite->db);
    }
    sqlite->db = sqlite->main;
    sqlite->group = group;
    sqlite->group_count = MAX(sqlite->group_count, group);
    return group == 0 || sqlite_open_file(sqlite, group, true, error);
}

bool sqlite_begin_table(Connection *connection, const TableInfo *table, Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    if (!turn_to(sqlite, table->group, error))
        return false;
    const Column *first = table->key ? table_first_column(table, table->key) : NULL;
    const bool by_rowid = first && !strchr(table->key, ',') && strstr(first->type, "INT");
    Buffer sql = {0};
    if (table->kind == TABLE_INPUT)
        buffer_printf(&sql, "PRAGMA temp.cache_size = -%d; PRAGMA temp.journal_mode = OFF; ",
                      ENGINE_MEMORY_MIB * 1024);
    buffer_printf(&sql, "CREATE %sTABLE %s (", table->kind == TABLE_INPUT ? "TEMP " : "",
                  table->name);
    for (const Column *column = table->columns; column < table->columns + table->column_count;
         column++)
        buffer_printf(&sql, "%s%s %s", column == table->columns ? "" : ", ", column->name,
                      by_rowid && column == first ? "INTEGER PRIMARY KEY" : column->type);
    if (first && !by_rowid)
        buffer_printf(&sql, ", PRIMARY KEY (%s)) WITHOUT ROWID", table->key);
    else
        buffer_add_char(&sql, ')');
    sqlite->table = table;
    sqlite->batch_rows = MAX(1, BATCH_VALUES / MAX(table->column_count, 1));
    return sqlite_run_and_free(sqlite, buffer_take(&sql), error);
}

static sqlite3_stmt *prepare_insert(const Sqlite *sqlite, size_t rows) {
    Buffer sql = {0};
    buffer_printf(&sql, "INSERT OR FAIL INTO %s VALUES ", sqlite->table->name);
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < sqlite->table->column_count; column++)
            buffer_add_text(&sql, column ? ",?" : row ? "),(?" : "(?");
    buffer_add_char(&sql, ')');
    sqlite3_stmt *insert = NULL;
    sqlite3_prepare_v2(sqlite->db, sql.data, -1, &insert, NULL);
    buffer_free(&sql);
    return insert;
}

static bool insert_pending(Sqlite *sqlite, sqlite3_stmt *insert, Error *error) {
    for (size_t i = 0; insert && i < sqlite->pending.count; i++) {
        const Value *value = &sqlite->pending.items[i];
        if (value->kind == VALUE_TEXT)
            sqlite3_bind_text(insert, (int)i + 1, buffer_text(&sqlite->texts) + value->integer,
                              (int)value->text.length, SQLITE_STATIC);
        else if (value->kind == VALUE_INTEGER)
            sqlite3_bind_int64(insert, (int)i + 1, value->integer);
        else
            sqlite3_bind_null(insert, (int)i + 1);
    }
    const bool ok = (insert && sqlite3_step(insert) == SQLITE_DONE) || sqlite_fail(sqlite, error);
    sqlite3_reset(insert);
    sqlite->pending.count = 0;
    buffer_clear(&sqlite->texts);
    return ok;
}

bool sqlite_add_row(Connection *connection, const Value *values, Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    for (size_t i = 0; i < sqlite->table->column_count; i++) {
        Value value = values[i];
        if (value.kind == VALUE_TEXT) {
            value.integer = (int64_t)sqlite->texts.length;
            buffer_add(&sqlite->texts, value.text.data, value.text.length);
        }
        ARRAY_PUSH(sqlite->pending, value);
    }
    if (sqlite->pending.count < sqlite->batch_rows * sqlite->table->column_count)
        return true;
    if (!sqlite->batch)
        sqlite->batch = prepare_insert(sqlite, sqlite->batch_rows);
    return insert_pending(sqlite, sqlite->batch, error);
}

bool sqlite_end_table(Connection *connection, Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    sqlite3_finalize(sqlite->batch);
    sqlite->batch = NULL;
    if (sqlite->pending.count == 0)
        return true;
    sqlite3_stmt *insert =
        prepare_insert(sqlite, sqlite->pending.count / sqlite->table->column_count);
    const bool ok = insert_pending(sqlite, insert, error);
    sqlite3_finalize(insert);
    return ok;
}

bool sqlite_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                        Error *error) {
    (void)facts;
    bool ok = table->index_count == 0 || turn_to((Sqlite *)connection, table->group, error);
    for (size_t i = 0; ok && i < table->index_count; i++)
        ok = sqlite_run_and_free((Sqlite *)connection,
                                 table_index_sql(NULL, table, i + 1, "", table->indexes[i]), error);
    return ok;
}

bool sqlite_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error) {
    (void)count;
    Sqlite *sqlite = (Sqlite *)connection;
    /* Indexing comes next. SQLite sorts in runs of the cache's size, and ones that fit the
     * processor's cache are more than twice as fast. */
    bool ok = analyzed ||
              (turn_to(sqlite, 0, error) && sqlite_run(sqlite, "PRAGMA cache_size = -2048", error));
    for (uint32_t group = 0; ok && analyzed && group <= sqlite->group_count; group++)
        ok = turn_to(sqlite, group, error) && sqlite_run(sqlite, "ANALYZE", error);
    ok = ok && turn_to(sqlite, 0, error) && sqlite_run(sqlite, "COMMIT; BEGIN", error);
    for (uint32_t group = 0; ok && group <= sqlite->group_count; group++) {
        char *path = group_files_path(&sqlite->files, group);
        ok = file_sync(path, error);
        free(path);
    }
    return ok;
}

static bool measure_file(Sqlite *sqlite, TableInfo *tables, size_t count, Interner *names,
                         Error *error) {
    sqlite3_stmt *sizes = NULL;
    /* Each tree once, grouped with its row of the schema: a join would scan that for each. Its
     * bytes come from `pageno`, the number of its pages, since `pgsize` overflows at 2 GiB. */
    int status = sqlite3_prepare_v2(
        sqlite->db,
        "SELECT max(owner), max(is_index), max(pages) FROM ("
        "SELECT name, tbl_name AS owner, type = 'index' AS is_index, 0 AS pages "
        "FROM main.sqlite_schema WHERE rootpage > 0 "
        "UNION ALL SELECT name, '', 0, pageno FROM dbstat WHERE aggregate = 1) GROUP BY name",
        -1, &sizes, NULL);
    while (sizes && (status = sqlite3_step(sizes)) == SQLITE_ROW) {
        const size_t found =
            table_find(tables, count, names, (const char *)sqlite3_column_text(sizes, 0));
        if (found < count)
            *(sqlite3_column_int(sizes, 1) ? &tables[found].index_bytes
                                           : &tables[found].table_bytes) +=
                (uint64_t)sqlite3_column_int64(sizes, 2) * PAGE_BYTES;
    }
    const bool ok = status == SQLITE_DONE || sqlite_fail(sqlite, error);
    sqlite3_finalize(sizes);
    return ok;
}

bool sqlite_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                    Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    facts_set_text(settings, "version", "%s", sqlite3_libversion());
    facts_set_count(settings, "page_size", PAGE_BYTES);
    facts_set_count(settings, "cache_mib", ENGINE_MEMORY_MIB);
    facts_set_count(settings, "mmap_size", (uint64_t)sqlite->mapped_bytes);
    facts_set_text(settings, "journal_mode", "off");
    facts_set_text(settings, "temp_store", "memory");
    facts_set_text(settings, "bloom_filters", "off");
    Interner names = {0};
    bool ok = true;
    for (uint32_t group = 0; ok && group <= sqlite->group_count; group++)
        ok = turn_to(sqlite, group, error) && measure_file(sqlite, tables, count, &names, error);
    interner_free(&names);
    return ok && turn_to(sqlite, 0, error);
}
