/* Measures one query on all backends, in rounds, so that drift hits all alike. */
#pragma once

#include "backends/site.h"
#include "harness/measure/worker.h"

typedef struct {
    double timeout, budget; /* seconds: of one execution, and of a cell's samples */
    bool cold;
} Method;

typedef struct {
    Worker *worker;
    json_t *cell; /* gets its status and its measures */
} Entrant;

json_t *method_describe(const Method *method);
void sampler_measure(const Method *method, Site *site, size_t query, const Entrant *entrants,
                     size_t count);
