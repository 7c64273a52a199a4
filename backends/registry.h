/* The list of all backends, and their names. */
#pragma once

#include "backends/backend.h"

#define DEFAULT_BACKENDS "path,flat,schema,redland,flat-ids,path-range,floor"

typedef struct {
    BackendSpec *items;
    size_t count, capacity;
    Arena arena; /* of the layouts that are files */
} BackendSpecs;

/* Every layout on every engine, and the others. */
BackendSpecs registry_all(void);
void registry_free(BackendSpecs *specs);
/* Adds the backends of a list with commas, each once. A bare layout or file is taken on each of
 * `engines`, which also has commas; `all` is every scheme. */
bool registry_select(const BackendSpecs *known, const char *list, const char *engines,
                     BackendSpecs *chosen, Error *error);
/* Why it cannot run with these options on this machine, or NULL. */
const char *registry_obstacle(const BackendSpec *spec, const BackendOptions *options);
/* Fails with the first of their obstacles. */
bool registry_check(const BackendSpecs *specs, const BackendOptions *options, Error *error);
/* With shards or without. */
bool registry_on_postgres(const BackendSpec *spec);
bool registry_is_sharded(const BackendSpec *spec);
/* How its answers are to be checked, without a limit of time. */
Examinee registry_examinee(const BackendSpec *spec, const BackendOptions *options);
/* A rough size on disk, with indexes. */
uint64_t registry_estimate_bytes(const BackendSpec *spec, const Graph *graph,
                                 const BackendOptions *options);
/* The versions of the libraries in use, by name. Free them. */
Facts registry_library_versions(void);
