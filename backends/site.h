/* Where a command's stores live: a scratch folder and, if a backend needs one, a private
 * PostgreSQL cluster with its shards. All of it, and whatever was put on the user's servers, goes
 * away however the command ends, unless the options say to keep it. */
#pragma once

#include "backends/private_shards.h"
#include "backends/registry.h"

#include <sys/types.h>

typedef struct {
    BackendOptions options;
    const char *folder;
    char run_name[32];
    const char *conninfo;
    char *cluster_folder;
    pid_t server;
    PrivateShards shards;
    bool uses_postgres, uses_shards, uses_endpoint;
    unsigned stores;
    Arena arena;
} Site;

/* `handler` is told of each schema or graph that stays on the user's server against our will. It
 * runs in the janitor, which may outlive the program. */
void site_on_leftover(void (*handler)(const char *message));
/* Close it even after a failure. */
bool site_open(Site *site, const BackendSpecs *specs, const BackendOptions *options, Error *error);
/* Gives a backend a folder and names of its own. */
bool site_configure(Site *site, const BackendSpec *spec, BackendConfig *config, Error *error);
/* Frees the room of a store that is no longer needed. */
void site_clear(Site *site, const BackendSpec *spec, const BackendConfig *config);
/* Empties the caches that hold a backend's store. Nothing may have it open. */
bool site_evict(Site *site, const BackendSpec *spec, const BackendConfig *config, Error *error);
/* A sentence on where --keep has left the stores. */
const char *site_whereabouts(Site *site);
void site_close(Site *site);
