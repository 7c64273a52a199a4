#include "backends/engines/sharded_servers.h"

#include "backends/engines/postgres_schema.h"
#include "backends/engines/sharded_link.h"

/* An extension in this schema is ours. Runs share it, and the last one removes it. */
#define EXTENSION_SCHEMA "rdfbench_fdw"
#define TAKE_TURN "SELECT pg_advisory_xact_lock(hashtext('" EXTENSION_SCHEMA "'))"

/* Without remote estimates, postgres_fdw never sends a join's value to a shard's index. The costs
 * make one statement as dear as 125 rows; by default it is 10,000, and whole tables are fetched. */
#define TUNING                                                                                     \
    "use_remote_estimate 'on', fdw_startup_cost '25', fdw_tuple_cost '0.2', "                      \
    "async_capable 'on', fetch_size '10000', batch_size '1000', connect_timeout '20'"

/* Runs the statement that the query returns, if it returns one. */
static bool run_if_any(PGconn *link, const char *sql, const char *argument, Error *error) {
    PGresult *result = postgres_ask(link, sql, argument, error);
    const bool ok = result && (PQntuples(result) == 0 || PQgetisnull(result, 0, 0) ||
                               postgres_run(link, error, "%s", PQgetvalue(result, 0, 0)));
    PQclear(result);
    return ok;
}

bool sharded_provide_extension(PGconn *coordinator, Error *error) {
    return postgres_run(coordinator, error, TAKE_TURN) &&
           run_if_any(coordinator,
                      "SELECT format('CREATE SCHEMA %1$I; "
                      "CREATE EXTENSION postgres_fdw SCHEMA %1$I', $1) "
                      "WHERE NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'postgres_fdw')",
                      EXTENSION_SCHEMA, error);
}

/* Our sessions have standard_conforming_strings. */
static void add_option(Buffer *options, const char *name, const char *value) {
    if (!value || !*value)
        return;
    buffer_separate(options, ", ");
    buffer_printf(options, "%s '", name);
    for (const char *c = value; *c; c++)
        buffer_add(options, *c == '\'' ? "''" : c, *c == '\'' ? 2 : 1);
    buffer_add_char(options, '\'');
}

static void add_address(PGconn *shard, Buffer *server, Buffer *mapping) {
    static const char *const of_server[] = {"sslmode",     "sslrootcert",    "sslcrl",
                                            "sslcert",     "sslkey",         "gssencmode",
                                            "requirepeer", "channel_binding"};
    add_option(server, "host", PQhost(shard));
    add_option(server, "port", PQport(shard));
    add_option(server, "dbname", PQdb(shard));
    add_option(mapping, "user", PQuser(shard));
    add_option(mapping, "password", PQconnectionUsedPassword(shard) ? PQpass(shard) : NULL);
    PQconninfoOption *all = PQconninfo(shard);
    for (const PQconninfoOption *option = all; option && option->keyword; option++) {
        for (size_t i = 0; i < COUNT_OF(of_server); i++)
            if (text_equal(option->keyword, of_server[i]))
                add_option(server, option->keyword, option->val);
        if (text_equal(option->keyword, "sslpassword"))
            add_option(mapping, option->keyword, option->val);
        if (text_equal(option->keyword, "hostaddr") && option->val)
            add_option(server, option->keyword, PQhostaddr(shard));
    }
    PQconninfoFree(all);
}

/* Every statement arrives as a cursor, which would otherwise be planned for its first rows. */
static bool add_settings(PGconn *shard, Buffer *server, Error *error) {
    PGresult *result = postgres_ask(
        shard,
        "SELECT concat_ws(' ', '-c cursor_tuple_fraction=1', string_agg(format('-c %s=%s', name, "
        "replace(setting, ' ', '\\ ')), ' ')) FROM pg_settings "
        "WHERE source = 'session' AND name <> ALL (string_to_array($1, ' '))",
        "search_path plan_cache_mode synchronous_commit", error);
    const bool ok = result;
    if (ok)
        add_option(server, "options", PQgetvalue(result, 0, 0));
    PQclear(result);
    return ok;
}

bool sharded_add_server(PGconn *coordinator, const char *name, PGconn *shard, Error *error) {
    Buffer server = {0}, mapping = {0};
    add_address(shard, &server, &mapping);
    add_option(&server, "application_name", name); /* by which its sessions are ended */
    const bool ok =
        add_settings(shard, &server, error) &&
        postgres_run(coordinator, error,
                     "CREATE SERVER %s FOREIGN DATA WRAPPER postgres_fdw OPTIONS (%s, " TUNING ")",
                     name, buffer_text(&server)) &&
        postgres_run(coordinator, error,
                     "CREATE USER MAPPING FOR CURRENT_USER SERVER %s OPTIONS (%s)", name,
                     buffer_text(&mapping));
    buffer_free(&server);
    buffer_free(&mapping);
    return ok;
}

static bool drop_servers(const char *conninfo, const char *store, Error *error) {
    PGconn *link = postgres_open(conninfo, "rdfbench", error);
    const bool ok =
        link && postgres_run(link, error, "SET statement_timeout = 0; SET lock_timeout = '10s'") &&
        run_if_any(link,
                   "SELECT 'DROP SERVER ' || string_agg(quote_ident(srvname), ', ') || ' CASCADE' "
                   "FROM pg_foreign_server WHERE starts_with(srvname, $1 || '_shard')",
                   store, error) &&
        postgres_run(link, error, "BEGIN ISOLATION LEVEL READ COMMITTED; " TAKE_TURN) &&
        run_if_any(
            link,
            "SELECT format('DROP EXTENSION postgres_fdw; DROP SCHEMA %I', $1) "
            "FROM pg_extension WHERE extname = 'postgres_fdw' "
            "AND extnamespace = to_regnamespace($1) AND pg_has_role(extowner, 'USAGE') "
            "AND NOT EXISTS (SELECT FROM pg_foreign_server JOIN pg_foreign_data_wrapper AS w "
            "ON w.oid = srvfdw WHERE fdwname = 'postgres_fdw')",
            EXTENSION_SCHEMA, error) &&
        postgres_run(link, error, "COMMIT");
    PQfinish(link);
    return ok;
}

bool sharded_drop_store(const char *coordinator, const Strings *shards, const char *store,
                        Error *error) {
    Buffer failures = {0};
    Error cause;
    /* The servers go even if the schema resists, since their mappings may hold passwords. */
    const bool schema_is_gone = postgres_drop_schemas(coordinator, store, &cause);
    if (!drop_servers(coordinator, store, &cause) || !schema_is_gone)
        buffer_printf(&failures, "the coordinator: %s", cause.message);
    for (size_t i = 0; i < shards->count; i++)
        if (!postgres_drop_schemas(shards->items[i], store, &cause)) {
            buffer_separate(&failures, "; ");
            buffer_printf(&failures, "shard %zu, as %s_shard%zu: %s", i + 1, store, i + 1,
                          cause.message);
        }
    const bool ok = failures.length == 0 || FAIL(error, "%s", failures.data);
    buffer_free(&failures);
    return ok;
}
