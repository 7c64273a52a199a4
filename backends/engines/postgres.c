/* PostgreSQL as an engine. A store is a schema of its own, and whatever is created names that
 * schema. This file connects and queries; each postgres_*.c has one of the other jobs. */
#include "backends/engines/postgres_load.h"
#include "backends/engines/postgres_schema.h"
#include "backends/engines/postgres_settings.h"

enum { MOST_OUTPUTS = 1664, MOST_ARGUMENTS = 65535 };

static void disconnect(Connection *connection) {
    Postgres *postgres = (Postgres *)connection;
    PQfreeCancel(postgres->canceller);
    PQfinish(postgres->link);
    buffer_free(&postgres->copy);
    free(postgres);
}

static Connection *connect_to(const BackendConfig *config, bool fresh, Error *error) {
    Postgres *postgres = NEW(Postgres, 1);
    postgres->schema = config->own_name;
    postgres->is_private = !config->options.pg;
    postgres->link = postgres_open(config->conninfo, config->own_name, error);
    if (postgres->link && postgres_pin_settings(postgres, error) &&
        (!fresh || (postgres_create_schema(postgres->link, postgres->schema, error) &&
                    postgres_run(postgres->link, error, "BEGIN")))) {
        postgres->canceller = PQgetCancel(postgres->link);
        return (Connection *)postgres;
    }
    disconnect((Connection *)postgres);
    return NULL;
}

static Statement *prepare(Connection *connection, const char *sql, size_t arguments, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    if (arguments > MOST_ARGUMENTS) {
        (void)UNSUPPORTED(error, "it passes a limit of PostgreSQL: %d arguments", MOST_ARGUMENTS);
        return NULL;
    }
    Prepared *prepared = memory_new(1, sizeof *prepared + arguments * sizeof(char *));
    prepared->count = (int)arguments;
    snprintf(prepared->name, sizeof prepared->name, "s%u", ++postgres->statements);
    Oid *types = NEW(Oid, arguments);
    for (size_t i = 0; i < arguments; i++)
        types[i] = TEXT_OID;
    PGresult *result = postgres_checked(
        postgres->link, PQprepare(postgres->link, prepared->name, sql, prepared->count, types),
        error);
    free(types);
    if (!result) {
        free(prepared);
        return NULL;
    }
    PQclear(result);
    return (Statement *)prepared;
}

static bool execute(Connection *connection, Statement *statement, const Text *arguments,
                    RowSink *sink, Error *error) {
    PGconn *link = ((Postgres *)connection)->link;
    Prepared *prepared = (Prepared *)statement;
    for (int i = 0; i < prepared->count; i++)
        prepared->values[i] = arguments[i].data;
    if (!PQsendQueryPrepared(link, prepared->name, prepared->count, prepared->values, NULL, NULL,
                             0))
        return postgres_checked(link, NULL, error);
    PQsetSingleRowMode(link);
    bool ok = true;
    Text row[MOST_OUTPUTS];
    for (PGresult *result; (result = PQgetResult(link)); PQclear(result)) {
        if (ok && !(result = postgres_checked(link, result, error)))
            ok = false;
        if (!ok || PQntuples(result) == 0)
            continue;
        const int width = PQnfields(result);
        for (int i = 0; i < width; i++)
            row[i] = (Text){PQgetvalue(result, 0, i), (size_t)PQgetlength(result, 0, i)};
        sink_row(sink, row, (size_t)width);
    }
    return ok;
}

/* A generic plan does not look at its arguments, so NULLs show the real one. */
static bool explain(Connection *connection, Statement *statement, Buffer *out, Error *error) {
    PGconn *link = ((Postgres *)connection)->link;
    const Prepared *prepared = (Prepared *)statement;
    Buffer sql = {0};
    buffer_printf(&sql, "EXPLAIN EXECUTE %s", prepared->name);
    for (int i = 0; i < prepared->count; i++)
        buffer_printf(&sql, "%sNULL%s", i ? ", " : "(", i + 1 == prepared->count ? ")" : "");
    PGresult *plan = postgres_checked(link, PQexec(link, sql.data), error);
    const bool ok = plan;
    for (int i = 0; i < PQntuples(plan); i++)
        buffer_printf(out, "%s\n", PQgetvalue(plan, i, 0));
    PQclear(plan);
    buffer_free(&sql);
    return ok;
}

static void finalize(Connection *connection, Statement *statement) {
    postgres_run(((Postgres *)connection)->link, &(Error){0}, "DEALLOCATE %s",
                 ((Prepared *)statement)->name);
    free(statement);
}

/* The server counts characters, from 1. */
static bool fail_in(const char *sql, Error *error) {
    const char *at = sql;
    for (size_t left = error->offset; left > 1 && *at; left -= ((unsigned char)*at & 0xC0) != 0x80)
        at++;
    error->offset = (size_t)(at - sql);
    return false;
}

static bool run_script(Connection *connection, const char *sql, Error *error) {
    return postgres_run(((Postgres *)connection)->link, error, "%s", sql) || fail_in(sql, error);
}

static bool describe(Connection *connection, const char *sql, size_t arguments, size_t *width,
                     Error *error) {
    PGconn *link = ((Postgres *)connection)->link;
    Statement *statement = prepare(connection, sql, arguments, error);
    if (!statement)
        return fail_in(sql, error);
    PGresult *result =
        postgres_checked(link, PQdescribePrepared(link, ((Prepared *)statement)->name), error);
    const bool ok = result;
    *width = (size_t)PQnfields(result);
    PQclear(result);
    finalize(connection, statement);
    return ok;
}

/* The counters are only handed on between transactions, so one is held open around the work. */
static bool count_work(Connection *connection, uint64_t *work, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    if (!work && !postgres_run(postgres->link, error, "BEGIN"))
        return false;
    PGresult *result =
        postgres_ask(postgres->link,
                     "SELECT coalesce(sum(pg_stat_get_xact_blocks_fetched(oid)), 0) FROM pg_class "
                     "WHERE relnamespace = $1::regnamespace",
                     postgres->schema, error);
    const bool ok = result;
    const uint64_t buffers = ok ? strtoull(PQgetvalue(result, 0, 0), NULL, 10) : 0;
    PQclear(result);
    if (!work) {
        postgres->work_before = buffers;
        return ok;
    }
    *work = buffers - postgres->work_before;
    return postgres_run(postgres->link, error, "ROLLBACK") && ok;
}

static void cancel(Connection *connection) {
    char message[256];
    PQcancel(((Postgres *)connection)->canceller, message, sizeof message);
}

const Engine postgres_engine = {
    .name = "postgres",
    .work_unit = "buffers touched",
    .most_columns = 1600,
    .most_row_bytes = 8160,
    .misjudges_walks = true,
    .seeks_arrays = true,
    .seeks_row_values = true,
    .text_collation = " COLLATE \"C\"",
    .step_hint = "MATERIALIZED ",
    .tables_sql =
        "SELECT c.relname, (SELECT string_agg(concat_ws(', ', pg_get_indexdef(indexrelid, 1, "
        "true), "
        "pg_get_indexdef(indexrelid, 2, true)), ';') FROM pg_index JOIN pg_class AS i "
        "ON i.oid = indexrelid JOIN pg_am ON pg_am.oid = i.relam "
        "WHERE indrelid = c.oid AND indpred IS NULL AND amname = 'btree') FROM pg_class AS c "
        "WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'm') ORDER BY "
        "oid",
    .connect = connect_to,
    .disconnect = disconnect,
    .begin_table = postgres_begin_table,
    .add_row = postgres_add_row,
    .end_table = postgres_end_table,
    .index_table = postgres_index_table,
    .sync = postgres_sync,
    .measure = postgres_measure,
    .run = run_script,
    .describe = describe,
    .prepare = prepare,
    .execute = execute,
    .explain = explain,
    .finalize = finalize,
    .count_work = count_work,
    .cancel = cancel,
};
