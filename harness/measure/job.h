/* The child processes behind one backend.
 *
 * The keeper loads the store, and then only forks: an executor for the queries, or clients. An
 * executor that crashes, or is killed at a time-out, costs one cell, and the next starts from the
 * keeper's state without loading again. */
#pragma once

#include "harness/measure/checked.h"

typedef struct {
    const BackendSpec *spec;
    BackendConfig config;
    const Answer *expected; /* for each of the config's queries */
    int channel;
    Backend backend; /* made by the keeper */
    Pauses pauses;   /* each is announced on the channel, as {"pause": seconds} */
} Job;

/* The bodies of the processes. The context is a Job. */
int keeper_main(void *context);
int executor_main(void *context);
/* In the keeper: runs the clients that `request` asks for, and returns the reply. */
json_t *clients_run(const Job *job, const json_t *request);

/* Makes SIGTERM cancel the backend's query on its server before the process ends. */
void job_cancel_on_signal(const Backend *backend);
/* A reply that says how a child ended. */
json_t *job_reply_of_death(int status);
