/* Measures one query on all backends, in rounds, so that drift hits all alike. */
#pragma once

#include "backends/site.h"
#include "harness/measure/worker.h"
#include "records/conditions.h"

typedef struct {
    Worker *worker;
    Cell *cell; /* starts zeroed. What it is filled with lives as long as the worker. */
} Entrant;

/* The method with our rules for when there are enough samples, and the rest zeroed. */
Method sampler_method(void);
void sampler_measure(const Method *method, Site *site, size_t query, const Entrant *entrants,
                     size_t count);
