/* A history file: one line of JSON for each run, oldest first. */
#pragma once

#include "records/run.h"

typedef struct {
    const char *digest, *dataset, *backend, *query;
    Status status;
    Timing time; /* the rest is only for STATUS_OK */
    MaybeCount work;
    MaybeNumber yardstick_ms;
} HistoryCell;

typedef struct {
    uint64_t format_version;
    const char *id, *commit, *started;
    Machine machine;
    double timeout_s;
    ARRAY(HistoryCell) cells;
} HistoryEntry;

/* Start with the first two. */
typedef struct {
    const char *path;
    /* Appends the file's text as UTF-8, whatever an editor or a shell has made of it. */
    bool (*decode)(const char *path, Buffer *text, Error *error);
    ARRAY(HistoryEntry) entries;
    Arena arena;
} History;

/* A file that does not exist has no entries. */
bool history_read(History *history, Error *error);
/* Reads it, and adds the runs that it lacks. The file is replaced in one step, under a lock, and
 * its earlier lines stay as they are. A NULL commit is that of the program that made each run. */
bool history_append(History *history, const Runs *runs, const char *commit, Error *error);
void history_free(History *history);
