/* SQLite, and its queries. They run in one read transaction, so they take no file locks. */
#include "backends/engines/sqlite_link.h"
#include "backends/engines/sqlite_load.h"
#include "base/files.h"

enum { MOST_MAPPED_BYTES = 0x7FFF0000 };

typedef struct {
    sqlite3_stmt *handle; /* with groups, NULL until it is first used */
    char *sql;            /* kept until then */
    Ids groups;
    size_t count;
    int places[]; /* of each argument; 0 if the SQL does not use it */
} Prepared;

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

static Connection *connect_to(const BackendConfig *config, bool fresh, Error *error) {
    tune_allocation();
    Sqlite *sqlite = NEW(Sqlite, 1);
    sqlite->files = (GroupFiles){.folder = text_copy(config->folder),
                                 .most_open = engine_open_groups(&sqlite_engine, &config->options),
                                 .cache_kib = ENGINE_MEMORY_MIB * 1024 / MOST_OPEN_GROUPS};
    /* A mapping spares a new connection the copy of each page. From disk it reads far ahead. */
    sqlite->mapped_bytes = config->options.cold ? 0 : MOST_MAPPED_BYTES;
    char *first_group = group_files_path(&sqlite->files, 1);
    sqlite->has_groups = file_exists(first_group);
    free(first_group);
    const bool opened = sqlite_open_file(sqlite, 0, fresh, error);
    sqlite->main = sqlite->db;
    if (opened)
        return (Connection *)sqlite;
    disconnect((Connection *)sqlite);
    return NULL;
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
        return sqlite_fail(sqlite, error);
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
        return sqlite_fail(sqlite, error);
    if (prepared->sql && !compile(sqlite, prepared, prepared->sql, error))
        return false;
    free(prepared->sql);
    prepared->sql = NULL;
    return true;
}

static bool run_script(Connection *connection, const char *sql, Error *error) {
    return sqlite_run((Sqlite *)connection, sql, error);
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
    const bool ok = status == SQLITE_DONE || sqlite_fail(sqlite, error);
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
    const bool ok = sqlite3_prepare_v2(sqlite->db, sql, -1, &plan, NULL) == SQLITE_OK ||
                    sqlite_fail(sqlite, error);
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
    .most_open_groups = MOST_OPEN_GROUPS,
    .recurses_in_arms = SQLITE_VERSION_NUMBER >= 3034000,
    .text_collation = "",
    .step_hint = "",
    .tables_sql = "SELECT name, '' FROM main.sqlite_schema WHERE type = 'table' AND rootpage > 0 "
                  "AND name NOT GLOB 'sqlite_*' ORDER BY rowid",
    .connect = connect_to,
    .disconnect = disconnect,
    .begin_table = sqlite_begin_table,
    .add_row = sqlite_add_row,
    .end_table = sqlite_end_table,
    .index_table = sqlite_index_table,
    .sync = sqlite_sync,
    .measure = sqlite_measure,
    .run = run_script,
    .describe = describe,
    .prepare = prepare,
    .execute = execute,
    .explain = explain,
    .finalize = finalize,
    .count_work = count_work,
};
