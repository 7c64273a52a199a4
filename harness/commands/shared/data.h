/* What the commands do with a dataset before and beside their own work. */
#pragma once

#include "harness/cli/command.h"
#include "records/profile.h"
#include "workloads/workload.h"

/* A selected variable that nothing binds is legal, but mostly a slip. */
void data_warn_of_slips(const Graph *graph, const Workload *workload);
/* Loads it, and shows its notices. Free it even after a failure. */
bool data_load(const Settings *settings, Dataset *dataset, Error *error);
/* For the commands whose results depend on a class hierarchy. */
void data_advise(const Dataset *dataset);
WorkloadOptions data_workload_options(const Settings *settings, const Graph *graph);
/* Of the dataset's graph, or a subset of it. Its digest belongs to the arena. */
Profile data_profile(const Dataset *dataset, const Graph *graph, Arena *arena);
/* Loads the data, runs `work` on it, and frees it. */
Outcome data_with(Settings *settings, Outcome (*work)(Settings *, const Dataset *, Error *),
                  Error *error);
