/* What the steps of benchmarking one graph share. */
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
    double load_timeout_s, reference_s;
    Clients clients;
    bool checks_disk;
    Site *site;
    RunFolder *folder;
} Bench;

typedef struct {
    Worker worker;
    Load load; /* how it went this time. A resumed run keeps the first measurement of that. */
    bool warned;
} Contender;

typedef struct {
    const Bench *bench;
    Run *run;
    Measured *measured;
    const Graph *graph;
    Expectation *expected[2]; /* of our own stores, and of an endpoint */
    Contender *contenders;    /* for each of the bench's specs */
} Session;

/* NULL until the run has one. */
Load *session_recorded(const Session *session, const Contender *contender);
/* The reason to give for whatever cannot be measured, since its load failed. */
const char *contender_excuse(Contender *contender);
/* Whatever is asked next is answered by a new process. */
void session_stop_executors(const Session *session);
