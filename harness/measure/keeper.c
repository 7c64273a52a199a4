#include "base/process.h"
#include "harness/measure/channel.h"
#include "harness/measure/job.h"

#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

json_t *job_reply_of_death(int status) {
    Error error;
    process_describe_end(status, &error);
    error_set(&error, "its process %s",
              WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY ? "ran out of memory"
                                                                             : error.message);
    return reply_of_error(&error);
}

static void announce_pause(void *job, double seconds) {
    channel_send(((const Job *)job)->channel, json_pack("{sf}", "pause", seconds));
}

static json_t *load(Job *job) {
    Error error = {0};
    json_t *report = json_object();
    job->pauses = (Pauses){.announce = announce_pause, .context = job};
    job->config.pauses = &job->pauses;
    job->backend = backend_create(job->spec, &job->config);
    if (!backend_load(&job->backend, report, &error)) {
        json_decref(report);
        return reply_of_error(&error);
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    json_object_set_new(report, "peak_rss_bytes", json_count((uint64_t)usage.ru_maxrss * 1024));
    malloc_trim(0); /* all keepers stay alive together */
    return report;
}

/* The channel is the executor's while it lives. */
static json_t *run_executor(Job *job) {
    Error error;
    const pid_t pid = process_fork(executor_main, job, SIGTERM, &error);
    json_t *reply = pid < 0 ? reply_of_error(&error) : job_reply_of_death(process_wait(pid));
    json_object_set_new(reply, "ended", json_true());
    return reply;
}

int keeper_main(void *context) {
    Job *job = context;
    signal(SIGPIPE, SIG_IGN);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); /* a crash is a result, not a file to leave */
    channel_send(job->channel, load(job));
    for (json_t *request; channel_receive(job->channel, INFINITY, &request) == CHANNEL_MESSAGE;
         json_decref(request)) {
        const char *task = json_text_at(request, "task");
        if (text_equal(task, "start"))
            channel_send(job->channel, run_executor(job));
        else if (text_equal(task, "clients"))
            channel_send(job->channel, clients_run(job, request));
        /* Anything else was meant for an executor that died before reading it. */
    }
    return EXIT_SUCCESS;
}
