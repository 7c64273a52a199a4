/* A private PostgreSQL cluster: one folder that only its owner can enter, a Unix socket inside
 * it, and no TCP. Under root it runs as `nobody`. */
#pragma once

#include "base/arena.h"

#include <sys/types.h>

/* The folder of initdb and postgres, or NULL. RDFBENCH_PG_BINDIR overrides. The caller frees it. */
char *cluster_find_programs(void);
/* Can the server reach a folder below `parent`, and is a socket's path there short enough? */
bool cluster_can_live_in(const char *parent);
/* Unsets every PG* variable of this process, since they are meant for the user's own server. */
void cluster_clear_environment(void);
bool cluster_create(const char *folder, Error *error);
const char *cluster_conninfo(Arena *arena, const char *folder);
/* Returns once it accepts connections; -1 on failure. */
pid_t cluster_start(const char *folder, const char *conninfo, Error *error);
/* Shuts it down cleanly. Does nothing unless `server` is above 0. */
void cluster_stop(pid_t server);
