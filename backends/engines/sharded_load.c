#include "backends/engines/sharded_load.h"

#include "backends/engines/postgres_load.h"
#include "backends/engines/sharded_placement.h"

#include <inttypes.h>

static bool create_partitioned(Sharded *sharded, const TableInfo *table, const char *key,
                               Error *error) {
    const Postgres *coordinator = sharded->coordinator;
    const char *schema = coordinator->schema, *name = table->name;
    char *own = postgres_column_list(coordinator, table),
         *remote = postgres_column_list(sharded->shards.items[0], table);
    bool ok =
        sharded_run_on_all(sharded,
                           arena_printf(&sharded->arena,
                                        "CREATE TABLE %s (%s) WITH (autovacuum_enabled = off)",
                                        name, remote),
                           error) &&
        postgres_run(coordinator->link, error, "CREATE TABLE %s.%s (%s) PARTITION BY HASH (%s)",
                     schema, name, own, key);
    for (size_t i = 0; ok && i < sharded->shards.count; i++) {
        const char *server = sharded->shards.items[i]->schema;
        ok = postgres_run(coordinator->link, error,
                          "CREATE FOREIGN TABLE %s.%s_shard%zu PARTITION OF %s.%s "
                          "FOR VALUES WITH (MODULUS %zu, REMAINDER %zu) "
                          "SERVER %s OPTIONS (schema_name '%s', table_name '%s')",
                          schema, name, i + 1, schema, name, sharded->shards.count, i, server,
                          server, name);
    }
    free(own);
    free(remote);
    return ok;
}

/* Before version 16, COPY sends a shard one row at a time, and only INSERT sends batches. So the
 * rows wait in a temporary table. */
bool sharded_begin_table(Connection *connection, const TableInfo *table, Error *error) {
    Sharded *sharded = (Sharded *)connection;
    const char *key = sharded_partition_key(table);
    if (!key)
        return postgres_begin_table((Connection *)sharded->coordinator, table, error);
    sharded->staged = *table;
    sharded->staged.kind = TABLE_INPUT;
    return create_partitioned(sharded, table, key, error) &&
           postgres_begin_table((Connection *)sharded->coordinator, &sharded->staged, error);
}

bool sharded_add_row(Connection *connection, const Value *values, Error *error) {
    return postgres_add_row((Connection *)((Sharded *)connection)->coordinator, values, error);
}

bool sharded_end_table(Connection *connection, Error *error) {
    Sharded *sharded = (Sharded *)connection;
    const char *name = sharded->staged.name;
    sharded->staged.name = NULL;
    return postgres_end_table((Connection *)sharded->coordinator, error) &&
           (!name || postgres_run(sharded->coordinator->link, error,
                                  "INSERT INTO %s.%s SELECT * FROM pg_temp.%s; "
                                  "DROP TABLE pg_temp.%s; COMMIT; BEGIN",
                                  sharded->coordinator->schema, name, name, name));
}

bool sharded_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                         Error *error) {
    Sharded *sharded = (Sharded *)connection;
    if (!sharded_partition_key(table))
        return postgres_index_table((Connection *)sharded->coordinator, table, facts, error);
    const char **scripts = ARENA_NEW(&sharded->arena, const char *, sharded->shards.count);
    bool ok = true;
    for (size_t i = 0; ok && i < sharded->shards.count; i++) {
        Buffer script = {0};
        Postgres scribe = {.schema = sharded->shards.items[i]->schema, .script = &script};
        ok = postgres_index_table((Connection *)&scribe, table, facts, error);
        scripts[i] = arena_take(&sharded->arena, &script);
    }
    return ok && sharded_run_on_each(sharded, scripts, error);
}

/* Inserted rows need a VACUUM before an index can answer for them alone. */
bool sharded_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error) {
    Sharded *sharded = (Sharded *)connection;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = !sharded_partition_key(&analyzed[i]) ||
             sharded_run_on_all(
                 sharded,
                 arena_printf(&sharded->arena, "VACUUM (FREEZE, ANALYZE) %s", analyzed[i].name),
                 error);
    return ok && postgres_sync((Connection *)sharded->coordinator, analyzed, count, error) &&
           (!sharded->coordinator->is_private || sharded_run_on_all(sharded, "CHECKPOINT", error));
}

bool sharded_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                     Error *error) {
    const Sharded *sharded = (Sharded *)connection;
    if (!postgres_measure((Connection *)sharded->coordinator, tables, count, settings, error))
        return false;
    facts_set_count(settings, "shards", sharded->shards.count);
    PGresult *options = postgres_ask(
        sharded->coordinator->link,
        "SELECT option_name, option_value FROM pg_foreign_server, pg_options_to_table(srvoptions) "
        "WHERE srvname = $1 AND option_name ~ '^(use_remote|fdw|async|fetch|batch)_'",
        sharded->shards.items[0]->schema, error);
    const bool ok = options;
    for (int i = 0; i < PQntuples(options); i++)
        facts_set_text(settings, PQgetvalue(options, i, 0), "%s", PQgetvalue(options, i, 1));
    PQclear(options);
    return ok;
}

static bool measure_part(Sharded *sharded, size_t shard, const char *table, TableSize *size,
                         Error *error) {
    PGresult *result = postgres_ask(
        sharded->shards.items[shard]->link,
        arena_printf(&sharded->arena,
                     "SELECT count(*), pg_table_size($1::regclass), pg_indexes_size($1::regclass) "
                     "FROM %s",
                     table),
        table, error);
    if (!result)
        return sharded_fail_at(shard, error);
    *size = (TableSize){text_copy(table), strtoull(PQgetvalue(result, 0, 0), NULL, 10),
                        strtoull(PQgetvalue(result, 0, 1), NULL, 10),
                        strtoull(PQgetvalue(result, 0, 2), NULL, 10)};
    PQclear(result);
    return true;
}

static bool measure_parts(Sharded *sharded, TableInfo *table, StoreReport *report, Error *error) {
    uint64_t rows = 0;
    for (size_t i = 0; i < sharded->shards.count; i++) {
        TableSize size = {0};
        if (!measure_part(sharded, i, table->name, &size, error))
            return false;
        ARRAY_PUSH(report->shards, (ShardSize){i + 1, size});
        rows += size.rows;
        table->table_bytes += size.table_bytes;
        table->index_bytes += size.index_bytes;
    }
    return rows == table->rows ||
           FAIL(error, "the shards hold %" PRIu64 " rows of %s, and not the %" PRIu64 " sent", rows,
                table->name, table->rows);
}

bool sharded_measure_shards(Connection *connection, TableInfo *tables, size_t count,
                            StoreReport *report, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = !sharded_partition_key(&tables[i]) ||
             measure_parts((Sharded *)connection, &tables[i], report, error);
    return ok;
}
