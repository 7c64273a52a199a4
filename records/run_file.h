/* Reads and writes a run's files. results.json holds everything, and the CSV files are made from
 * it. docs/results.md describes them. */
#pragma once

#include "records/run.h"

#define RESULTS_FILE "results.json"

/* Does the folder have a results.json? */
bool run_is_in(const char *folder);
/* Refuses a damaged file and a later format. Even after a failure the run has its `folder`, and is
 * to be freed. */
bool run_read(const char *folder, Run *run, Error *error);
/* Adds the run in `folder`, or else all runs below it. */
bool runs_read(const char *folder, Runs *runs, Error *error);
/* Each file is replaced in one step, so a kill at any moment leaves whole files. */
bool run_write(const Run *run, const char *folder, Error *error);
/* The names of the files that run_write may write; NULL after the last. */
const char *run_file_name(size_t index);
