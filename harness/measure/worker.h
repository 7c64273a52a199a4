/* The parent's handle on a backend's processes. Every call returns a reply for the caller to
 * release; a crash or a time-out comes back as a reply with that status. */
#pragma once

#include "harness/measure/channel.h"
#include "harness/measure/job.h"

#include <sys/types.h>

typedef struct {
    Job job;
    int channel;
    pid_t keeper, executor; /* 0 when there is none */
    bool has_paused;
} Worker;

/* Starts the keeper, and returns its report of the load. After a failure it is stopped. */
json_t *worker_load(Worker *worker, double seconds);
/* Asks the executor, which is started if need be, to prepare, count, sample or diagnose. */
json_t *worker_ask(Worker *worker, const char *task, uint64_t number, double seconds);
/* Takes `request`. */
json_t *worker_run_clients(Worker *worker, json_t *request, double seconds);
void worker_stop_executor(Worker *worker);
void worker_stop(Worker *worker);
