/* The parent's handle on a backend's processes. A crash or a time-out comes back as a reply with
 * that status. What a reply holds lives until the worker is freed. */
#pragma once

#include "harness/measure/job.h"
#include "harness/measure/messages.h"

#include <sys/types.h>

typedef struct {
    Job job;
    int channel;
    pid_t keeper, executor; /* 0 when there is none */
    bool has_paused;
    Arena arena;
} Worker;

/* Is called every few seconds of a wait. */
typedef struct {
    void (*look)(void *context);
    void *context;
} Watcher;

/* Starts the keeper, and returns how the load went. After a failure the keeper is stopped. */
Load worker_load(Worker *worker, double seconds, Watcher watcher);
/* Asks the executor, which is started if need be. */
Reply worker_ask(Worker *worker, Request request, double seconds);
/* Asks the keeper for TASK_CLIENTS. */
Reply worker_run_clients(Worker *worker, Request request, double seconds);
void worker_stop_executor(Worker *worker);
/* Stops its processes too. */
void worker_free(Worker *worker);
