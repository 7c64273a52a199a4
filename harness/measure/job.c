#include "harness/measure/job.h"

#include <signal.h>
#include <unistd.h>

static const Backend *cancelled; /* file-level, for the signal handler */

static void on_termination(int number) {
    alarm(3); /* in case the server does not answer */
    if (cancelled->spec->type->cancel)
        cancelled->spec->type->cancel(cancelled->state);
    _exit(128 + number);
}

void job_cancel_on_signal(const Job *job) {
    cancelled = &job->backend;
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_termination}, NULL);
}
