/* What the child processes behind one backend have in common. */
#pragma once

#include "harness/measure/checked.h"

typedef struct {
    const BackendSpec *spec;
    BackendConfig config;
    pid_t server; /* the private one, while the backend loads into it; else 0 */
    int channel;
    Backend backend; /* made by the keeper */
    Pauses pauses;   /* each is announced on the channel */
} Job;

/* Makes SIGTERM cancel the backend's query on its server before the process ends. */
void job_cancel_on_signal(const Job *job);
