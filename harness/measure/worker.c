#include "harness/measure/worker.h"

#include "base/clock.h"
#include "base/process.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/measure/channel.h"
#include "harness/measure/keeper.h"

#include <signal.h>
#include <unistd.h>

enum { SECONDS_TO_START = 60, SECONDS_TO_CANCEL = 5, SECONDS_BETWEEN_LOOKS = 2 };
#define SECONDS_TO_WAKE 0.25

static const Reply keeper_lost = {.status = STATUS_ERROR,
                                  .reason = "its process was lost earlier in the run"};

static Reply reply_of_silence(Worker *worker, const char *what, double seconds) {
    return (Reply){.status = STATUS_TIMEOUT,
                   .reason = arena_printf(&worker->arena, "%s passed the limit of %s", what,
                                          units_seconds(seconds).text)};
}

/* Returns how the keeper ended, which matters only if it had ended by itself. */
static int stop_keeper(Worker *worker) {
    const int status = process_stop(worker->keeper, SIGKILL);
    close(worker->channel);
    worker->keeper = worker->executor = 0;
    return status;
}

static void show_pause(Worker *worker, double seconds) {
    const char *name = worker->job.spec->name;
    if (!worker->has_paused)
        console_note("%s: " PAUSE_NOTICE, name);
    worker->has_paused = true;
    console_progress("%s: waiting %s", name, units_seconds(seconds).text);
}

/* Each pause that is announced meanwhile moves the deadline. */
static ChannelEvent receive_reply(Worker *worker, double seconds, Reply *reply) {
    for (double deadline = clock_seconds() + seconds;;) {
        const ChannelEvent event = channel_receive_reply(
            worker->channel, deadline - clock_seconds(), reply, &worker->arena);
        if (event != CHANNEL_MESSAGE || reply->kind != REPLY_PAUSE)
            return event;
        deadline += reply->seconds + SECONDS_TO_WAKE;
        show_pause(worker, reply->seconds);
    }
}

static Reply wait_for_keeper(Worker *worker, const char *what, double seconds, double spent) {
    Reply reply;
    const ChannelEvent event = receive_reply(worker, seconds - spent, &reply);
    if (event == CHANNEL_MESSAGE)
        return reply;
    const int status = stop_keeper(worker);
    return event == CHANNEL_SILENT ? reply_of_silence(worker, what, seconds)
                                   : reply_of_death(&worker->arena, status);
}

static bool start_keeper(Worker *worker, Error *error) {
    int ends[2];
    if (!channel_pair(ends, error))
        return false;
    worker->channel = ends[0];
    worker->job.channel = ends[1];
    const pid_t keeper = process_fork(keeper_main, &worker->job, SIGKILL, error);
    close(ends[1]);
    if (keeper < 0)
        close(ends[0]);
    else
        worker->keeper = keeper;
    return keeper >= 0;
}

/* Until the keeper has a word to say, or its time is nearly up. Returns the seconds that it took.
 */
static double watch(const Worker *worker, double seconds, Watcher watcher) {
    const double start = clock_seconds();
    while (clock_seconds() + SECONDS_BETWEEN_LOOKS < start + seconds &&
           !channel_wait(worker->channel, SECONDS_BETWEEN_LOOKS))
        watcher.look(watcher.context);
    return clock_seconds() - start;
}

Load worker_load(Worker *worker, double seconds, Watcher watcher) {
    Error error;
    const Reply reply =
        start_keeper(worker, &error)
            ? wait_for_keeper(worker, "loading", seconds, watch(worker, seconds, watcher))
            : reply_of_error(&worker->arena, &error);
    if (reply.status == STATUS_OK)
        return reply.load;
    if (worker->keeper)
        stop_keeper(worker);
    Load failed = backend_blank_load(worker->job.spec, worker->job.config.graph);
    failed.status = reply.status;
    failed.reason = reply.reason;
    return failed;
}

/* Drops any reply that comes before the keeper's word. */
static ChannelEvent wait_for_executor_to_end(Worker *worker) {
    Reply reply;
    ChannelEvent event;
    do
        event = channel_receive_reply(worker->channel, SECONDS_TO_CANCEL, &reply, &worker->arena);
    while (event == CHANNEL_MESSAGE && reply.kind != REPLY_ENDED);
    return event;
}

void worker_stop_executor(Worker *worker) {
    for (int signal_number = SIGTERM; worker->executor; signal_number = SIGKILL) {
        kill(worker->executor, signal_number);
        const ChannelEvent event = wait_for_executor_to_end(worker);
        if (event == CHANNEL_MESSAGE)
            worker->executor = 0;
        else if (event == CHANNEL_CLOSED || signal_number == SIGKILL)
            stop_keeper(worker);
    }
}

void worker_free(Worker *worker) {
    worker_stop_executor(worker);
    if (worker->keeper)
        stop_keeper(worker);
    arena_free(&worker->arena);
}

static Reply start_executor(Worker *worker) {
    if (!worker->keeper)
        return keeper_lost;
    channel_send_request(worker->channel, (Request){.task = TASK_START});
    const Reply greeting = wait_for_keeper(worker, "starting", SECONDS_TO_START, 0);
    worker->executor = (pid_t)greeting.pid;
    return greeting;
}

static Reply ask_executor(Worker *worker, Request request, double seconds) {
    Reply reply;
    channel_send_request(worker->channel, request);
    const ChannelEvent event = receive_reply(worker, seconds, &reply);
    if (event == CHANNEL_CLOSED)
        return reply_of_death(&worker->arena, stop_keeper(worker));
    if (event == CHANNEL_SILENT)
        return reply_of_silence(worker, request.task == TASK_PREPARE ? "preparing" : "it", seconds);
    return reply;
}

Reply worker_ask(Worker *worker, Request request, double seconds) {
    if (!worker->executor) {
        const Reply greeting = start_executor(worker);
        if (greeting.status != STATUS_OK)
            return greeting;
    }
    const Reply reply = ask_executor(worker, request, seconds);
    if (reply.kind == REPLY_ENDED)
        worker->executor = 0;
    /* After an error its connection may be of no more use, so the next cell gets a new one. */
    if (reply.status == STATUS_TIMEOUT || reply.status == STATUS_ERROR)
        worker_stop_executor(worker);
    return reply;
}

Reply worker_run_clients(Worker *worker, Request request, double seconds) {
    worker_stop_executor(worker);
    if (!worker->keeper)
        return keeper_lost;
    channel_send_request(worker->channel, request);
    return wait_for_keeper(worker, "the mix", seconds, 0);
}
