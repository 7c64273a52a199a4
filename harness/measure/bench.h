/* Benchmarks one graph: loads every backend, measures every query, and saves as it goes. What
 * the run already holds is not measured again. */
#pragma once

#include "backends/site.h"
#include "harness/measure/throughput.h"
#include "records/run_folder.h"
#include "workloads/mix.h"

typedef struct {
    const BackendSpecs *specs;
    const Workload *workload; /* the cells' queries, and then those that only mixes have */
    const QueryMixes *mixes;
    Method method;
    double load_timeout_s;
    Clients clients;
    bool checks_disk;
    Site *site;
    RunFolder *folder;
} Bench;

/* `measured` is the graph's dataset in the folder's run. False only if the run cannot go on; a
 * backend's failure is a result. */
bool bench_graph(const Bench *bench, Measured *measured, const Graph *graph, Error *error);
