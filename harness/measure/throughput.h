/* The parent's side of --clients. */
#pragma once

#include "harness/measure/bench.h"

/* Runs the mix on one backend, and saves the outcome. The mix is the queries that every loaded
 * backend got right, so that all do the same work. */
bool throughput_measure(const Bench *bench, const char *dataset, Worker *worker, Error *error);
