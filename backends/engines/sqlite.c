/* SQLite. A store is one file, and one more for each group of tables, since creating a table costs
 * as much as its file has tables. It is loaded without a journal and synced once. A table with a key
 * is kept in that order. Queries run in one read transaction, so they take no file locks. */
#include "backends/engines/engine.h"
#include "backends/engines/sqlite_functions.h"
#include "backends/engines/sqlite_groups.h"
#include "base/files.h"

enum { PAGE_BYTES = 8192, BATCH_VALUES = 600, MOST_OUTPUTS = 2000 };

typedef struct {
    sqlite3 *main;
    sqlite3 *db; /* `main`, or while loading that of the file of `group` */
    uint32_t group, group_count;
    bool has_groups; /* of a store that is open to read */
    GroupFiles files;
    /* Rows are inserted many to a statement, which more than halves the time. */
    const TableInfo *table;
    size_t batch_rows;
    sqlite3_stmt *batch;
    ARRAY(Value) pending; /* a text's `integer` is its offset in `texts` */
    Buffer texts;
    Text row[MOST_OUTPUTS];
} Sqlite;

typedef struct {
    sqlite3_stmt *handle; /* with groups, NULL until it is first used */
    char *sql;            /* kept until then */
    Ids groups;
    size_t count;
    int places[]; /* of each argument; 0 if the SQL does not use it */
} Prepared;

/* Most limits share the code of a syntax error, so only the words tell. */
static bool met_limit(sqlite3 *db) {
    static const char *const openings[] = {
        "too many ", /* FROM clause terms, columns, variables, references, terms in a compound */
        "at most ",  /* 64 tables in a join */
        "parser stack overflow",
        "Recursion limit",
        "Expression tree is too large",
        "variable number must be between"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (text_starts(sqlite3_errmsg(db), openings[i]))
            return true;
    return sqlite3_errcode(db) == SQLITE_TOOBIG;
}

static bool fail(const Sqlite *sqlite, Error *error) {
    const char *message = sqlite3_errmsg(sqlite->db);
    if (met_limit(sqlite->db))
        return UNSUPPORTED(error, "%s passes a limit of SQLite: %s",
                           sqlite->table ? "the data" : "the query", message);
    const int cause = sqlite3_system_errno(sqlite->db);
    const bool from_system = sqlite3_errcode(sqlite->db) == SQLITE_IOERR && cause;
    error_set(error, "SQLite: %s%s%s", message, from_system ? ": " : "",
              from_system ? strerror(cause) : "");
#if SQLITE_VERSION_NUMBER >= 3038000
    error->offset = (size_t)MAX(sqlite3_error_offset(sqlite->db), 0);
#endif
    return false;
}

static bool run(Sqlite *sqlite, const char *sql, Error *error) {
    return sqlite3_exec(sqlite->db, sql, NULL, NULL, NULL) == SQLITE_OK || fail(sqlite, error);
}

static bool run_and_free(Sqlite *sqlite, char *sql, Error *error) {
    const bool ok = run(sqlite, sql, error);
    free(sql);
    return ok;
}

static void disconnect(Connection *connection) {
    Sqlite *sqlite = (Sqlite *)connection;
    sqlite3_finalize(sqlite->batch);
    if (sqlite->db != sqlite->main)
        sqlite3_close(sqlite->db);
    sqlite3_close(sqlite->main);
    free(sqlite->files.folder);
    free(sqlite->pending.items);
    buffer_free(&sqlite->texts);
    free(sqlite);
}

/* Each DISTINCT, IN and recursion opens a temporary tree. By default that reserves twenty pages,
 * which malloc then gets from the kernel and gives back: 100 µs that is no layout's doing. */
static void tune_allocation(void) {
    sqlite3_config(SQLITE_CONFIG_PAGECACHE, NULL, 0, 0);
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0); /* it takes a lock for each allocation */
    memory_keep_freed();
}

/* SQLite takes a recursion for a million rows, and so scans the whole table into a Bloom filter
 * first: 13 ms on the Gene Ontology, before a closure that needs 5 µs. Only this call turns it off.
 */
static void disable_bloom_filters(sqlite3 *db) {
    enum { FIRST_VERSION = 3038000, BLOOM_FILTER = 0x00080000 };
    if (sqlite3_libversion_number() >= FIRST_VERSION)
        sqlite3_test_control(SQLITE_TESTCTRL_OPTIMIZATIONS, db, BLOOM_FILTER);
}

/* Sets `db`, which must be closed even after a failure. */
static bool open_file(Sqlite *sqlite, uint32_t group, bool fresh, Error *error) {
    char *path = group_files_path(&sqlite->files, group);
    const int mode = fresh ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
    const bool opened =
        sqlite3_open_v2(path, &sqlite->db, mode | SQLITE_OPEN_NOMUTEX, NULL) == SQLITE_OK &&
        sqlite_define_functions(sqlite->db) == SQLITE_OK;
    free(path);
    if (!opened)
        return fail(sqlite, error);
    disable_bloom_filters(sqlite->db);
    const char *mode_sql =
        fresh ? "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = OFF; "
                "BEGIN"
              : "PRAGMA temp_store = MEMORY; BEGIN; SELECT count(*) FROM sqlite_schema";
    return run_and_free(sqlite,
                        text_printf("PRAGMA page_size = %d; PRAGMA cache_size = -%d; %s",
                                    PAGE_BYTES, ENGINE_MEMORY_MIB * 1024, mode_sql),
                        error);
}

static Connection *connect_to(const BackendConfig *config, bool fresh, Error *error) {
    tune_allocation();
    Sqlite *sqlite = NEW(Sqlite, 1);
    sqlite->files = (GroupFiles){.folder = text_copy(config->folder),
                                 .most_open = engine_open_groups(&sqlite_engine, &config->options),
                                 .cache_kib = ENGINE_MEMORY_MIB * 1024 / SQLITE_OPEN_GROUPS};
    char *first_group = group_files_path(&sqlite->files, 1);
    sqlite->has_groups = file_exists(first_group);
    free(first_group);
    const bool opened = open_file(sqlite, 0, fresh, error);
    sqlite->main = sqlite->db;
    if (opened)
        return (Connection *)sqlite;
    disconnect((Connection *)sqlite);
    return NULL;
}

/* Has the load go on in the file of that group. */
static bool turn_to(Sqlite *sqlite, uint32_t group, Error *error) {
    if (group == sqlite->group)
        return true;
    if (sqlite->group) {
        if (!run(sqlite, "COMMIT", error))
            return false;
        sqlite3_close(sqlite->db);
    }
    sqlite->db = sqlite->main;
    sqlite->group = group;
    sqlite->group_count = MAX(sqlite->group_count, group);
    return group == 0 || open_file(sqlite, group, true, error);
}

static bool begin_table(Connection *connection, const TableInfo *table, Error *error) {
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
    return run_and_free(sqlite, buffer_take(&sql), error);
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
    const bool ok = (insert && sqlite3_step(insert) == SQLITE_DONE) || fail(sqlite, error);
    sqlite3_reset(insert);
    sqlite->pending.count = 0;
    buffer_clear(&sqlite->texts);
    return ok;
}

static bool add_row(Connection *connection, const Value *values, Error *error) {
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

static bool end_table(Connection *connection, Error *error) {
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

static bool index_table(Connection *connection, const TableInfo *table, Facts *facts,
                        Error *error) {
    (void)facts;
    bool ok = table->index_count == 0 || turn_to((Sqlite *)connection, table->group, error);
    for (size_t i = 0; ok && i < table->index_count; i++)
        ok = run_and_free((Sqlite *)connection,
                          table_index_sql(NULL, table, i + 1, "", table->indexes[i]), error);
    return ok;
}

static bool sync_store(Connection *connection, const TableInfo *analyzed, size_t count,
                       Error *error) {
    (void)count;
    Sqlite *sqlite = (Sqlite *)connection;
    bool ok = true;
    for (uint32_t group = 0; ok && analyzed && group <= sqlite->group_count; group++)
        ok = turn_to(sqlite, group, error) && run(sqlite, "ANALYZE", error);
    ok = ok && turn_to(sqlite, 0, error) && run(sqlite, "COMMIT; BEGIN", error);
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
    /* Each tree once, grouped with its row of the schema: a join would scan that for each. */
    int status = sqlite3_prepare_v2(
        sqlite->db,
        "SELECT max(owner), max(is_index), max(bytes) FROM ("
        "SELECT name, tbl_name AS owner, type = 'index' AS is_index, 0 AS bytes "
        "FROM main.sqlite_schema WHERE rootpage > 0 "
        "UNION ALL SELECT name, '', 0, pgsize FROM dbstat WHERE aggregate = 1) GROUP BY name",
        -1, &sizes, NULL);
    while (sizes && (status = sqlite3_step(sizes)) == SQLITE_ROW) {
        const size_t found =
            table_find(tables, count, names, (const char *)sqlite3_column_text(sizes, 0));
        if (found < count)
            *(sqlite3_column_int(sizes, 1) ? &tables[found].index_bytes
                                           : &tables[found].table_bytes) +=
                (uint64_t)sqlite3_column_int64(sizes, 2);
    }
    const bool ok = status == SQLITE_DONE || fail(sqlite, error);
    sqlite3_finalize(sizes);
    return ok;
}

static bool measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                    Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    facts_set_text(settings, "version", "%s", sqlite3_libversion());
    facts_set_count(settings, "page_size", PAGE_BYTES);
    facts_set_count(settings, "cache_mib", ENGINE_MEMORY_MIB);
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

static void finalize(Connection *connection, Statement *statement) {
    (void)connection;
    Prepared *prepared = (Prepared *)statement;
    sqlite3_finalize(prepared->handle);
    free(prepared->sql);
    free(prepared->groups.items);
    free(prepared);
}

static bool compile(Sqlite *sqlite, Prepared *prepared, const char *sql, Error *error) {
    if (sqlite3_prepare_v3(sqlite->db, sql, -1, SQLITE_PREPARE_PERSISTENT, &prepared->handle,
                           NULL) != SQLITE_OK)
        return fail(sqlite, error);
    for (int place = 1; place <= sqlite3_bind_parameter_count(prepared->handle); place++) {
        const char *name = sqlite3_bind_parameter_name(prepared->handle, place);
        uint64_t number = 0;
        if (!name || *name != '$' || !text_to_count(name + 1, &number) ||
            number - 1 >= prepared->count)
            return FAIL(error, "arguments are written $1, $2 and so on, not %s", name ? name : "?");
        prepared->places[number - 1] = place;
    }
    return true;
}

/* A statement that reads groups waits for its execution, so that opening their files is timed. */
static Statement *prepare(Connection *connection, const char *sql, size_t arguments, Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    Prepared *prepared = memory_new(1, sizeof *prepared + arguments * sizeof(int));
    prepared->count = arguments;
    prepared->groups = sqlite->has_groups ? group_files_named(sql) : (Ids){0};
    if (prepared->groups.count) {
        prepared->sql = text_copy(sql);
    } else if (!compile(sqlite, prepared, sql, error)) {
        finalize(connection, (Statement *)prepared);
        return NULL;
    }
    return (Statement *)prepared;
}

/* After any file was detached, SQLite compiles a statement again by itself. */
static bool open_groups(Sqlite *sqlite, Prepared *prepared, Error *error) {
    if (prepared->groups.count == 0)
        return true;
    if (!group_files_attach(&sqlite->files, sqlite->db, &prepared->groups))
        return fail(sqlite, error);
    if (prepared->sql && !compile(sqlite, prepared, prepared->sql, error))
        return false;
    free(prepared->sql);
    prepared->sql = NULL;
    return true;
}

static bool run_script(Connection *connection, const char *sql, Error *error) {
    return run((Sqlite *)connection, sql, error);
}

static bool describe(Connection *connection, const char *sql, size_t arguments, size_t *width,
                     Error *error) {
    Statement *statement = prepare(connection, sql, arguments, error);
    if (!statement)
        return false;
    *width = (size_t)sqlite3_column_count(((Prepared *)statement)->handle);
    finalize(connection, statement);
    return true;
}

static bool execute(Connection *connection, Statement *statement, const Text *arguments,
                    RowSink *sink, Error *error) {
    Sqlite *sqlite = (Sqlite *)connection;
    Prepared *prepared = (Prepared *)statement;
    if (!open_groups(sqlite, prepared, error))
        return false;
    sqlite3_stmt *handle = prepared->handle;
    for (size_t i = 0; i < prepared->count; i++)
        if (prepared->places[i])
            sqlite3_bind_text(handle, prepared->places[i], arguments[i].data,
                              (int)arguments[i].length, SQLITE_STATIC);
    const int width = sqlite3_column_count(handle);
    int status;
    while ((status = sqlite3_step(handle)) == SQLITE_ROW) {
        for (int i = 0; i < width; i++) {
            sqlite3_value *value = sqlite3_column_value(handle, i); /* one look-up for both calls */
            const char *text = (const char *)sqlite3_value_text(value);
            sqlite->row[i] = text ? (Text){text, (size_t)sqlite3_value_bytes(value)} : text_of("");
        }
        sink_row(sink, sqlite->row, (size_t)width);
    }
    const bool ok = status == SQLITE_DONE || fail(sqlite, error);
    sqlite3_reset(handle);
    return ok;
}

static bool explain(Connection *connection, Statement *statement, Buffer *out, Error *error) {
    enum { ID, PARENT, DETAIL = 3 };
    Sqlite *sqlite = (Sqlite *)connection;
    if (!open_groups(sqlite, (Prepared *)statement, error))
        return false;
    char *sql = text_printf("EXPLAIN QUERY PLAN %s", sqlite3_sql(((Prepared *)statement)->handle));
    sqlite3_stmt *plan = NULL;
    const bool ok =
        sqlite3_prepare_v2(sqlite->db, sql, -1, &plan, NULL) == SQLITE_OK || fail(sqlite, error);
    Ids parents = {0};
    while (ok && sqlite3_step(plan) == SQLITE_ROW) {
        while (parents.count &&
               parents.items[parents.count - 1] != (uint32_t)sqlite3_column_int(plan, PARENT))
            parents.count--;
        buffer_printf(out, "%*s%s\n", (int)parents.count * 2, "",
                      sqlite3_column_text(plan, DETAIL));
        ARRAY_PUSH(parents, (uint32_t)sqlite3_column_int(plan, ID));
    }
    free(parents.items);
    sqlite3_finalize(plan);
    free(sql);
    return ok;
}

static bool count_work(Connection *connection, uint64_t *work, Error *error) {
    (void)error;
    sqlite3 *db = ((Sqlite *)connection)->db;
    uint64_t steps = 0;
    for (sqlite3_stmt *handle = NULL; (handle = sqlite3_next_stmt(db, handle));)
        steps += (uint32_t)sqlite3_stmt_status(handle, SQLITE_STMTSTATUS_VM_STEP, true);
    if (work)
        *work = steps;
    return true;
}

const Engine sqlite_engine = {
    .name = "sqlite",
    .work_unit = "VM steps",
    .most_columns = 2000,
    .most_row_bytes = SIZE_MAX,
    .most_open_groups = SQLITE_OPEN_GROUPS,
    .recurses_in_arms = SQLITE_VERSION_NUMBER >= 3034000,
    .text_collation = "",
    .step_hint = "",
    .tables_sql = "SELECT name, '' FROM main.sqlite_schema WHERE type = 'table' AND rootpage > 0 "
                  "AND name NOT GLOB 'sqlite_*' ORDER BY rowid",
    .connect = connect_to,
    .disconnect = disconnect,
    .begin_table = begin_table,
    .add_row = add_row,
    .end_table = end_table,
    .index_table = index_table,
    .sync = sync_store,
    .measure = measure,
    .run = run_script,
    .describe = describe,
    .prepare = prepare,
    .execute = execute,
    .explain = explain,
    .finalize = finalize,
    .count_work = count_work,
};
