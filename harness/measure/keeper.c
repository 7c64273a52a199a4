#include "harness/measure/keeper.h"

#include "base/process.h"
#include "harness/measure/channel.h"
#include "harness/measure/clients.h"
#include "harness/measure/executor.h"

#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>

static void announce_pause(void *job, double seconds) {
    channel_send_reply(((const Job *)job)->channel,
                       (Reply){REPLY_PAUSE, STATUS_OK, .seconds = seconds});
}

static uint64_t peak_rss_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (uint64_t)usage.ru_maxrss * 1024;
}

static void load_and_reply(Job *job, Arena *arena) {
    Error error = {0};
    Load load;
    job->pauses = (Pauses){.announce = announce_pause, .context = job};
    job->config.pauses = &job->pauses;
    job->backend = backend_create(job->spec, &job->config);
    job->backend.server = job->server;
    const bool ok = backend_load(&job->backend, &load, &error);
    load.peak_rss_bytes = peak_rss_bytes();
    malloc_trim(0); /* all keepers stay alive together */
    channel_send_reply(job->channel, ok ? (Reply){REPLY_LOAD, STATUS_OK, .load = load}
                                        : reply_of_error(arena, &error));
    store_report_free(&load.store);
}

/* The channel is the executor's while it lives. */
static Reply run_executor(Job *job, Arena *arena) {
    Error error;
    const pid_t pid = process_fork(executor_main, job, SIGTERM, &error);
    Reply reply =
        pid < 0 ? reply_of_error(arena, &error) : reply_of_death(arena, process_wait(pid));
    reply.kind = REPLY_ENDED;
    return reply;
}

int keeper_main(void *context) {
    Job *job = context;
    Arena arena = {0};
    signal(SIGPIPE, SIG_IGN);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); /* a crash is a result, not a file to leave */
    load_and_reply(job, &arena);
    for (Request request; channel_receive_request(job->channel, &request, &arena);
         arena_free(&arena)) {
        if (request.task == TASK_START)
            channel_send_reply(job->channel, run_executor(job, &arena));
        else if (request.task == TASK_CLIENTS)
            channel_send_reply(job->channel, clients_run(job, &request, &arena));
        /* Anything else was meant for an executor that died before reading it. */
    }
    arena_free(&arena);
    return EXIT_SUCCESS;
}
