#include "backends/engines/sharded_check.h"

#include "backends/engines/postgres_check.h"
#include "backends/engines/postgres_settings.h"
#include "backends/engines/sharded_link.h"
#include "backends/engines/sharded_servers.h"

enum { OLDEST_VERSION = 14 }; /* for batched inserts, and scans of all shards at once */

static bool open_pinned(Postgres *postgres, const char *conninfo, Error *error) {
    postgres->link = postgres_open(conninfo, postgres->schema, error);
    return postgres->link &&
           (PQserverVersion(postgres->link) >= OLDEST_VERSION * 10000 ||
            FAIL(error, "the engine sharded needs PostgreSQL %d or later", OLDEST_VERSION)) &&
           postgres_pin_settings(postgres, error);
}

static bool require_row(PGconn *link, const char *sql, const char *argument, const char *otherwise,
                        Error *error) {
    PGresult *result = postgres_ask(link, sql, argument, error);
    const bool ok = result && (PQntuples(result) || FAIL(error, "%s", otherwise));
    PQclear(result);
    return ok;
}

/* The column of the provider is younger than the oldest version. */
static bool check_collation(PGconn *link, Error *error) {
    return require_row(link,
                       "SELECT FROM pg_database AS d WHERE datname = current_database() "
                       "AND datcollate IN ('C', 'POSIX') "
                       "AND to_jsonb(d) ->> 'datlocprovider' IS DISTINCT FROM $1",
                       "i",
                       "a coordinator's database must sort text by its bytes; make one with "
                       "`CREATE DATABASE name TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'`",
                       error);
}

static bool check_wrapper(PGconn *link, Error *error) {
    if (!sharded_provide_extension(link, error))
        return FAIL_AT(error, "the database lacks postgres_fdw; a superuser can add it with "
                              "`CREATE EXTENSION postgres_fdw`");
    return require_row(link, "SELECT WHERE has_foreign_data_wrapper_privilege($1, 'USAGE')",
                       "postgres_fdw",
                       "the role may not use postgres_fdw; a superuser can allow it with "
                       "`GRANT USAGE ON FOREIGN DATA WRAPPER postgres_fdw TO role`",
                       error);
}

/* An address such as localhost may mean another server to the coordinator, so it has to find our
 * own session there. */
static bool check_reach(PGconn *coordinator, const Postgres *shard, Arena *arena, Error *error) {
    const char *name = shard->schema;
    return (sharded_add_server(coordinator, name, shard->link, error) &&
            postgres_run(coordinator, error,
                         "CREATE FOREIGN TABLE %s (pid integer, application_name text) SERVER %s "
                         "OPTIONS (schema_name 'pg_catalog', table_name 'pg_stat_activity')",
                         name, name) &&
            require_row(coordinator,
                        arena_printf(arena,
                                     "SELECT FROM %s WHERE pid = %d AND application_name = $1",
                                     name, PQbackendPID(shard->link)),
                        name, "that address leads it to another server, or to a pooler", error)) ||
           FAIL_AT(error, "the coordinator cannot use it");
}

static bool check_shard(PGconn *coordinator, const char *conninfo, const char *store, size_t index,
                        Error *error) {
    Arena arena = {0};
    Postgres shard = {.schema = sharded_name(&arena, store, index)};
    const bool ok = postgres_check_server(conninfo, shard.schema, error) &&
                    open_pinned(&shard, conninfo, error) &&
                    check_reach(coordinator, &shard, &arena, error);
    PQfinish(shard.link);
    arena_free(&arena);
    return ok || FAIL_AT(error, "--pg-shard %zu", index + 1);
}

bool sharded_check_servers(const char *coordinator, const Strings *shards, const char *store,
                           Error *error) {
    Postgres own = {.schema = store};
    bool ok =
        (open_pinned(&own, coordinator, error) && check_collation(own.link, error) &&
         postgres_run(own.link, error,
                      "BEGIN; CREATE SCHEMA %s; CREATE TEMPORARY TABLE rehearsal ()", store) &&
         check_wrapper(own.link, error)) ||
        FAIL_AT(error, "--pg");
    for (size_t i = 0; ok && i < shards->count; i++)
        ok = check_shard(own.link, shards->items[i], store, i, error);
    if (own.link)
        postgres_run(own.link, &(Error){0}, "ROLLBACK");
    PQfinish(own.link);
    return ok;
}
