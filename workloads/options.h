/* What choosing or parsing a query may depend on. */
#pragma once

#include "base/progress.h"
#include "datasets/spelling.h"
#include "workloads/query.h"

typedef ARRAY(Query) Workload;

typedef struct {
    const Graph *graph;
    const Prefixes *prefixes; /* from --prefix; may be NULL */
    bool hierarchies;         /* SPARQL follows subclasses and subproperties */
    bool standard;            /* its answers keep their repeated rows */
    const char *base;         /* of its relative IRIs; may be NULL */
    Strings *refusals;        /* if set, a refused query is noted here, and the rest go on */
    uint64_t seed;
    bool quick;            /* one case for each template, and fewer path lengths */
    bool without_ontology; /* `all` is what it was in 1.0.0, for resuming such a run */
    Progress progress;
} WorkloadOptions;

/* True if the workload may go on without the query. */
static inline bool workload_note_refusal(const WorkloadOptions *options, const Error *error) {
    if (options->refusals)
        strings_add(options->refusals, "%s", error->message);
    return options->refusals;
}
