/* A history file: one line of JSON for each run, oldest first. */
#pragma once

#include "plots/results.h"

/* Appends the file's entries to the array. A file that does not exist has none. */
bool history_read(const char *path, json_t *entries, Error *error);
/* Adds the runs that the file lacks, to it and to `entries`, which must be empty. The file is
 * replaced in one step, under a lock. A NULL commit is that of the program that made each run. */
bool history_append(const char *path, const Runs *runs, const char *commit, json_t *entries,
                    Error *error);
