/* A run's folder while it is written. results.json holds everything, and the CSV files are made
 * from it. Each is replaced in one step, so a kill at any moment leaves whole files. */
#pragma once

#include "base/interner.h"
#include "base/json.h"

typedef struct {
    char *path;
    json_t *document;
    int lock;
    bool made_folder;
    Interner keys; /* of the records, for run_folder_find */
    ARRAY(json_t *) records;
} RunFolder;

/* Does it hold any file that a run would write? */
bool run_folder_is_taken(const char *path);
/* With `path` NULL, makes a new folder under results/ that is named after `dataset`. With
 * `replace`, removes an earlier run's files. Takes `document`. Close it even after a failure. */
bool run_folder_create(RunFolder *folder, const char *path, const char *dataset, bool replace,
                       json_t *document, Error *error);
bool run_folder_reopen(RunFolder *folder, const char *path, Error *error);
/* `list` is "loads", "cells" or "clients". Takes the record. */
void run_folder_add(RunFolder *folder, const char *list, json_t *record);
/* `number` is a cell's query, and otherwise 0. NULL if there is no such record. */
json_t *run_folder_find(const RunFolder *folder, const char *list, const char *dataset,
                        const char *backend, size_t number);
bool run_folder_save(const RunFolder *folder, Error *error);
/* With `discard`, removes the files of a run that has measured nothing. */
void run_folder_close(RunFolder *folder, bool discard);
