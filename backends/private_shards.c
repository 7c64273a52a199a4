#include "backends/private_shards.h"

#include "backends/engines/cluster.h"
#include "base/files.h"
#include "base/process.h"

/* A copy takes a tenth of the time of initdb. */
bool private_shards_create(PrivateShards *shards, const char *original, size_t count,
                           Error *error) {
    Arena arena = {0};
    const int parent = (int)(strrchr(original, '/') - original);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const char *folder = arena_printf(&arena, "%.*s/shard%zu", parent, original, i + 1);
        strings_add(&shards->folders, "%s", folder);
        strings_add(&shards->conninfos, "%s", cluster_conninfo(&arena, folder));
        ok = process_run(
            &(Program){.arguments = (const char *[]){"cp", "-Rp", original, folder, NULL}}, NULL,
            error);
    }
    arena_free(&arena);
    return ok;
}

bool private_shards_start(PrivateShards *shards, Error *error) {
    for (size_t i = 0; i < shards->folders.count; i++) {
        shards->servers[i] =
            cluster_start(shards->folders.items[i], shards->conninfos.items[i], error);
        if (shards->servers[i] < 0)
            return FAIL_AT(error, "shard %zu", i + 1);
    }
    return true;
}

void private_shards_stop(PrivateShards *shards) {
    for (size_t i = 0; i < shards->folders.count; i++) {
        cluster_stop(shards->servers[i]);
        shards->servers[i] = 0;
    }
}

bool private_shards_evict(PrivateShards *shards, Error *error) {
    private_shards_stop(shards);
    bool evicted = true;
    for (size_t i = 0; evicted && i < shards->folders.count; i++)
        evicted = folder_evict(shards->folders.items[i], error);
    return private_shards_start(shards, error) && evicted;
}

void private_shards_free(PrivateShards *shards) {
    strings_free(&shards->folders);
    strings_free(&shards->conninfos);
}
