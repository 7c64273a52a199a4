/* The private clusters that stand beside the private coordinator. */
#pragma once

#include "base/arena.h"
#include "base/text.h"

#include <sys/types.h>

enum { USUAL_SHARDS = 3, MOST_SHARDS = 32 };

/* A zeroed one has no shards. */
typedef struct {
    Strings folders, conninfos;
    pid_t servers[MOST_SHARDS];
} PrivateShards;

/* Makes `count` copies beside `original`, a cluster that has never run. */
bool private_shards_create(PrivateShards *shards, const char *original, size_t count, Error *error);
bool private_shards_start(PrivateShards *shards, Error *error);
void private_shards_stop(PrivateShards *shards);
/* Restarts them with their files out of the page cache. */
bool private_shards_evict(PrivateShards *shards, Error *error);
void private_shards_free(PrivateShards *shards);
