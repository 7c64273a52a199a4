/* A backend in this process, whose every answer is held against the reference. */
#pragma once

#include "backends/registry.h"
#include "records/load.h"

#include <sys/types.h>

#define PAUSE_NOTICE "the server asks for pauses (Retry-After); they count in no time or time-out"

#define REPEATS_NOTICE "repeated rows were dropped from the answer to %s; --standard keeps them"

typedef struct {
    const BackendSpec *spec;
    const Graph *graph;
    void *state;
    const Pauses *pauses;
    pid_t server; /* the private one that holds its store; else 0 */
} Backend;

Backend backend_create(const BackendSpec *spec, const BackendConfig *config);
/* The clock for all its times: it stands still while a server makes the backend wait. */
double backend_clock(const Backend *backend);
/* The record of a load that has not begun. */
Load backend_blank_load(const BackendSpec *spec, const Graph *graph);
/* Loads and indexes, and times both. Free the load's `store` even after a failure. */
bool backend_load(const Backend *backend, Load *load, Error *error);
/* Puts before the message what the store itself said of its last answer, if anything. */
void backend_add_admission(const Backend *backend, Error *error);
/* Executes once more, to say how a wrong answer is wrong, and why if that is known. */
void backend_explain_wrong(const Backend *backend, const Query *query,
                           const Expectation *expectation, void *prepared, Error *error);
