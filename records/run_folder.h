/* A run's folder, locked while the run is written. */
#pragma once

#include "records/run.h"

/* A zeroed one can be closed. */
typedef struct {
    Run run; /* its `folder` is NULL until there is one */
    int lock;
    bool made_folder;
} RunFolder;

/* Does it hold any file that a run would write? */
bool run_folder_is_taken(const char *path);
/* A new, empty folder under results/, named after `dataset` and the time, or NULL. Free it. */
char *run_folder_make_new(const char *dataset, Error *error);
/* With `path` NULL, makes a new folder under results/ that is named after `dataset`. With
 * `replace`, removes an earlier run's files. Close it even after a failure. */
bool run_folder_create(RunFolder *folder, const char *path, const char *dataset, bool replace,
                       const Conditions *conditions, Error *error);
bool run_folder_reopen(RunFolder *folder, const char *path, Error *error);
bool run_folder_save(const RunFolder *folder, Error *error);
/* With `discard`, removes the files of a run that has measured nothing. */
void run_folder_close(RunFolder *folder, bool discard);
