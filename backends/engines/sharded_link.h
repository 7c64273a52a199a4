/* A store's connections: to the coordinator, and while it loads also to each shard. */
#pragma once

#include "backends/engines/postgres_link.h"

typedef struct {
    Postgres *coordinator;
    ARRAY(Postgres *) shards; /* only for what postgres_fdw cannot do: tables, indexes and sizes */
    TableInfo
        staged; /* the temporary twin of the partitioned table being filled, if it has a name */
    uint64_t work_before;
    Arena arena;
} Sharded;

/* Names both a store's schema on a shard, and the foreign server that leads there. */
const char *sharded_name(Arena *arena, const char *store, size_t shard);
/* Puts the shard's number before the error, and is false. */
bool sharded_fail_at(size_t shard, Error *error);
/* Runs a script on each shard, all at the same time. */
bool sharded_run_on_each(const Sharded *sharded, const char *const *scripts, Error *error);
/* The same script for all; its names are those of each shard's schema. */
bool sharded_run_on_all(Sharded *sharded, const char *script, Error *error);
