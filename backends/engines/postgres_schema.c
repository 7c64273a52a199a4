#include "backends/engines/postgres_schema.h"

#include "backends/engines/postgres_functions.h"

/* Calls name the schema too: postgres_fdw works out a shard's arguments under another search_path.
 */
static bool create_function(PGconn *link, const char *schema, const char *text, Error *error) {
    Buffer sql = {0};
    for (const char *name; (name = strstr(text, "rdf_")); text = name + strlen("rdf_"))
        buffer_printf(&sql, "%.*s%s.rdf_", (int)(name - text), text, schema);
    const bool ok = postgres_run(link, error, "CREATE FUNCTION %s%s", buffer_text(&sql), text);
    buffer_free(&sql);
    return ok;
}

bool postgres_create_schema(PGconn *link, const char *name, Error *error) {
    bool ok = postgres_run(link, error, "CREATE SCHEMA %s", name);
    for (size_t i = 0; ok && postgres_functions[i]; i++)
        ok = create_function(link, name, postgres_functions[i], error);
    return ok;
}

/* Runs each statement that the query returns, in a transaction of its own. */
static bool run_each(PGconn *link, const char *sql, const char *name, Error *error) {
    PGresult *statements = postgres_ask(link, sql, name, error);
    bool ok = statements;
    for (int i = 0; ok && i < PQntuples(statements); i++)
        ok = postgres_run(link, error, "%s", PQgetvalue(statements, i, 0));
    PQclear(statements);
    return ok;
}

#define IS_OURS(column) "starts_with(" column " || '_', $1 || '_')"

/* A killed client's statement may still be running, and holding locks. */
static void end_sessions(PGconn *link, const char *name) {
    PQclear(postgres_ask(
        link,
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE " IS_OURS("application_name"),
        name, &(Error){0}));
}

/* Dropping thousands of tables at once would run out of locks. */
static bool drop_tables(PGconn *link, const char *name, Error *error) {
    return run_each(link,
                    "SELECT 'DROP TABLE IF EXISTS ' || string_agg(name, ', ') || ' CASCADE' FROM ("
                    "SELECT format('%I.%I', n.nspname, c.relname) AS name, "
                    "row_number() OVER () / 100 AS batch "
                    "FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace "
                    "WHERE c.relkind = 'r' AND " IS_OURS("n.nspname") ") AS tables GROUP BY batch",
                    name, error);
}

bool postgres_drop_schemas(const char *conninfo, const char *name, Error *error) {
    PGconn *link = postgres_open(conninfo, "rdfbench", error);
    if (!link)
        return false;
    end_sessions(link, name);
    /* Someone else's lock must not keep the program from ending. */
    const bool ok =
        postgres_run(link, error, "SET statement_timeout = 0; SET lock_timeout = '10s'") &&
        drop_tables(link, name, error) &&
        run_each(link,
                 "SELECT format('DROP SCHEMA %I CASCADE', nspname) FROM pg_namespace "
                 "WHERE " IS_OURS("nspname"),
                 name, error);
    PQfinish(link);
    return ok;
}
