/* PostgreSQL with its large tables hash-partitioned over other servers, through postgres_fdw.
 * Rows and queries go only to the coordinator. This file connects and queries; each sharded_*.c
 * has one of the other jobs. */
#include "backends/engines/sharded_load.h"
#include "backends/engines/sharded_placement.h"
#include "backends/engines/sharded_plans.h"
#include "backends/engines/sharded_servers.h"

static Connection *coordinator_of(Connection *connection) {
    return (Connection *)((Sharded *)connection)->coordinator;
}

static void disconnect(Connection *connection) {
    Sharded *sharded = (Sharded *)connection;
    if (sharded->coordinator)
        postgres_engine.disconnect(coordinator_of(connection));
    for (size_t i = 0; i < sharded->shards.count; i++)
        postgres_engine.disconnect((Connection *)sharded->shards.items[i]);
    free(sharded->shards.items);
    arena_free(&sharded->arena);
    free(sharded);
}

/* A session's counters can only be read in that session, so the coordinator gets a view of them. */
static bool add_counter(const Postgres *coordinator, const Postgres *shard, Error *error) {
    const char *name = shard->schema;
    return postgres_run(shard->link, error,
                        "CREATE VIEW %s.touched AS SELECT coalesce(sum("
                        "pg_stat_get_xact_blocks_fetched(oid)), 0)::bigint AS buffers "
                        "FROM pg_class WHERE relnamespace = '%s'::regnamespace; "
                        "SET synchronous_commit = on; COMMIT",
                        name, name) &&
           postgres_run(coordinator->link, error,
                        "CREATE FOREIGN TABLE %s.%s () INHERITS (%s.touched) SERVER %s OPTIONS "
                        "(schema_name '%s', table_name 'touched', use_remote_estimate 'off')",
                        coordinator->schema, name, coordinator->schema, name, name);
}

static bool add_shard(Sharded *sharded, const BackendConfig *config, size_t index, Error *error) {
    BackendConfig there = *config;
    there.conninfo = config->shards->items[index];
    there.own_name = sharded_name(&sharded->arena, config->own_name, index);
    Postgres *shard = (Postgres *)postgres_engine.connect(&there, true, error);
    if (!shard)
        return false;
    ARRAY_PUSH(sharded->shards, shard);
    return sharded_add_server(sharded->coordinator->link, shard->schema, shard->link, error) &&
           add_counter(sharded->coordinator, shard, error);
}

static bool create_store(Sharded *sharded, const BackendConfig *config, Error *error) {
    PGconn *link = sharded->coordinator->link;
    /* A condition is not sent to a shard if a value in it has a collation of its own. */
    sharded->coordinator->sorts_by_bytes = true;
    bool ok =
        sharded_provide_extension(link, error) &&
        postgres_run(link, error, "CREATE TABLE %s.touched (buffers bigint)", config->own_name);
    for (size_t i = 0; ok && i < config->shards->count; i++)
        ok = add_shard(sharded, config, i, error) || sharded_fail_at(i, error);
    return ok && postgres_run(link, error, "COMMIT; BEGIN");
}

static bool count_on_shards(const Sharded *sharded, uint64_t *buffers, Error *error) {
    PGconn *link = sharded->coordinator->link;
    PGresult *result =
        postgres_checked(link, PQexec(link, "SELECT sum(buffers) FROM touched"), error);
    const bool ok = result;
    *buffers = ok ? strtoull(PQgetvalue(result, 0, 0), NULL, 10) : 0;
    PQclear(result);
    return ok;
}

/* Counting makes the coordinator connect to each shard, which no query should pay for. */
static Connection *connect_to(const BackendConfig *config, bool fresh, Error *error) {
    Sharded *sharded = NEW(Sharded, 1);
    sharded->coordinator = (Postgres *)postgres_engine.connect(config, fresh, error);
    if (sharded->coordinator &&
        postgres_run(
            sharded->coordinator->link, error,
            "SET enable_partitionwise_join = on; SET enable_partitionwise_aggregate = on") &&
        (fresh ? create_store(sharded, config, error)
               : count_on_shards(sharded, &sharded->work_before, error)))
        return (Connection *)sharded;
    disconnect((Connection *)sharded);
    return NULL;
}

static Statement *prepare(Connection *connection, const char *sql, size_t arguments, Error *error) {
    return postgres_engine.prepare(coordinator_of(connection), sql, arguments, error);
}

static bool execute(Connection *connection, Statement *statement, const Text *arguments,
                    RowSink *sink, Error *error) {
    return postgres_engine.execute(coordinator_of(connection), statement, arguments, sink, error);
}

static void finalize(Connection *connection, Statement *statement) {
    postgres_engine.finalize(coordinator_of(connection), statement);
}

/* The shards are asked inside the transaction that the coordinator holds open. */
static bool count_work(Connection *connection, uint64_t *work, Error *error) {
    Sharded *sharded = (Sharded *)connection;
    if (!work)
        return postgres_engine.count_work(coordinator_of(connection), NULL, error) &&
               count_on_shards(sharded, &sharded->work_before, error);
    uint64_t after = 0;
    const bool ok = count_on_shards(sharded, &after, error);
    if (!postgres_engine.count_work(coordinator_of(connection), work, ok ? error : &(Error){0}))
        return false;
    *work += after - sharded->work_before;
    return ok;
}

/* The coordinator hands it on to the shards. */
static void cancel(Connection *connection) {
    postgres_engine.cancel(coordinator_of(connection));
}

const Engine sharded_engine = {
    .name = "sharded",
    .work_unit = "buffers touched",
    .most_columns = 1600,
    .most_row_bytes = 8160,
    .misjudges_walks = true,
    .seeks_arrays = true,
    .seeks_row_values = true,
    .asks_in_sets = true,
    .text_collation = "",
    .step_hint = "MATERIALIZED ",
    .connect = connect_to,
    .disconnect = disconnect,
    .begin_table = sharded_begin_table,
    .add_row = sharded_add_row,
    .end_table = sharded_end_table,
    .index_table = sharded_index_table,
    .sync = sharded_sync,
    .measure = sharded_measure,
    .prepare = prepare,
    .execute = execute,
    .finalize = finalize,
    .count_work = count_work,
    .cancel = cancel,
    .takes_layout = sharded_takes_layout,
    .measure_shards = sharded_measure_shards,
    .explain_with = sharded_explain,
    .count_traffic = sharded_count_traffic,
};
