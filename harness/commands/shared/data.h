/* What the commands do with a dataset before and beside their own work. */
#pragma once

#include "base/json.h"
#include "datasets/analysis/statistics.h"
#include "harness/cli/command.h"
#include "workloads/workload.h"

/* Loads it, and shows its notices. Free it even after a failure. */
bool data_load(const Settings *settings, Dataset *dataset, Error *error);
/* For the commands whose results depend on a class hierarchy. */
void data_advise(const Dataset *dataset);
WorkloadOptions data_workload_options(const Settings *settings, const Graph *graph);
/* The keys of `inspect --json`, as a new object. */
json_t *data_describe(const Dataset *dataset, const Graph *graph, const Statistics *statistics);
/* Loads the data, runs `work` on it, and frees it. */
Outcome data_with(Settings *settings, Outcome (*work)(Settings *, const Dataset *, Error *),
                  Error *error);
