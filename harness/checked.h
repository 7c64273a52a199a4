/* A backend in this process, whose every answer is held against the reference. */
#pragma once

#include "backends/registry.h"

typedef struct {
    const BackendSpec *spec;
    const Graph *graph;
    bool blind;
    void *state;
} Backend;

Backend backend_create(const BackendSpec *spec, const BackendConfig *config);
/* Loads and indexes, and times both into `report`, which the backend then completes. */
bool backend_load(const Backend *backend, json_t *report, Error *error);
/* Executes once more, to say how a wrong answer is wrong, and why if that is known. */
void backend_explain_wrong(const Backend *backend, const Query *query, void *prepared,
                           Error *error);
