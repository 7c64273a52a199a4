/* Times the passes of one template's mix on one backend. */
#pragma once

#include "harness/measure/worker.h"
#include "records/run.h"
#include "workloads/mix.h"

enum { MIX_ROUNDS = 9, MIX_TURNS = 5 };

typedef struct {
    Samples times_ms; /* of the queries that were answered, in their order */
    double total_ms;
    uint64_t disturbed;
} Pass;

typedef struct {
    Worker *worker;
    const Method *method;
    const QueryMix *mix;
    const Cell *cells; /* of the backend; those of the template warm it up */
    size_t cell_count;
    Status status; /* is STATUS_MISSING until it has failed */
    const char *reason;
    ARRAY(Pass) done; /* after a failure, the last is the one that failed */
    double last_s, least_ms;
} Passes;

/* Takes a pass in a new process, if one is due in this turn of this round. */
void passes_visit(Passes *passes, size_t round, size_t turn);
/* The best of many passes is quicker than the best of few, so all backends of a template are judged
 * by the best of as many as each of them had, up to MIX_ROUNDS. */
size_t passes_in_common(const Passes *all, size_t count);
/* After the last round. What the mix holds belongs to the arena, or lives as long as the worker. */
Mix passes_mix(const Passes *passes, size_t best_of, Arena *arena);
/* MIX_ROUNDS, or fewer with --processes. */
size_t passes_rounds(const Method *method);
void passes_free(Passes *passes);
