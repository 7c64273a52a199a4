/* The parent's side of --clients. */
#pragma once

#include "harness/measure/worker.h"
#include "records/run.h"

typedef struct {
    uint64_t count; /* 0 for none */
    double duration_s;
} Clients;

/* Runs the mix on the worker's backend. The mix is the queries that every loaded backend got
 * right, so that all do the same work. */
Throughput throughput_measure(const Measured *measured, Worker *worker, Clients clients,
                              double timeout_s);
