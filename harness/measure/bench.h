/* Benchmarks one graph: loads every backend, measures every query, and saves as it goes. What
 * the run already holds is not measured again. */
#pragma once

#include "harness/measure/session.h"

/* `measured` is the graph's dataset in the folder's run. False only if the run cannot go on; a
 * backend's failure is a result. */
bool bench_graph(const Bench *bench, Measured *measured, const Graph *graph, Error *error);
