/* What choosing or parsing a query may depend on. */
#pragma once

#include "datasets/spelling.h"
#include "workloads/query.h"

typedef ARRAY(Query) Workload;

typedef struct {
    const Graph *graph;
    const Prefixes *prefixes; /* from --prefix; may be NULL */
    bool hierarchies;         /* SPARQL follows subclasses and subproperties */
    uint64_t seed;
    bool quick; /* one case for each template, and fewer path lengths */
} WorkloadOptions;
