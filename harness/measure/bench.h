/* Benchmarks one graph: loads every backend, measures every query, and saves as it goes. What
 * the run's folder already holds is not measured again. */
#pragma once

#include "harness/cli/command.h"
#include "harness/measure/sampler.h"
#include "harness/run_folder.h"
#include "workloads/workload.h"

typedef struct {
    const Settings *settings;
    const BackendSpecs *specs;
    Method method;
    Site *site;
    RunFolder *folder;
    const Workload *workload;
} Bench;

/* False only if the run cannot go on; a backend's failure is a result. */
bool bench_graph(const Bench *bench, const char *dataset, const Graph *graph, Error *error);
