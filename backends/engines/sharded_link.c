#include "backends/engines/sharded_link.h"

const char *sharded_name(Arena *arena, const char *store, size_t shard) {
    return arena_printf(arena, "%s_shard%zu", store, shard + 1);
}

bool sharded_fail_at(size_t shard, Error *error) {
    return FAIL_AT(error, "shard %zu", shard + 1);
}

static bool await(PGconn *link, Error *error) {
    for (PGresult *result; (result = PQgetResult(link)); PQclear(result))
        if (!postgres_checked(link, result, error))
            return false;
    return true;
}

bool sharded_run_on_each(const Sharded *sharded, const char *const *scripts, Error *error) {
    Postgres *const *shards = sharded->shards.items;
    for (size_t i = 0; i < sharded->shards.count; i++)
        if (!PQsendQuery(shards[i]->link, scripts[i]) &&
            !postgres_checked(shards[i]->link, NULL, error))
            return sharded_fail_at(i, error);
    for (size_t i = 0; i < sharded->shards.count; i++)
        if (!await(shards[i]->link, error))
            return sharded_fail_at(i, error);
    return true;
}

bool sharded_run_on_all(Sharded *sharded, const char *script, Error *error) {
    const char **scripts = ARENA_NEW(&sharded->arena, const char *, sharded->shards.count);
    for (size_t i = 0; i < sharded->shards.count; i++)
        scripts[i] = script;
    return sharded_run_on_each(sharded, scripts, error);
}
