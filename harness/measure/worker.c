#include "harness/measure/worker.h"

#include "base/clock.h"
#include "base/process.h"
#include "base/units.h"
#include "harness/cli/console.h"

#include <signal.h>
#include <unistd.h>

enum { SECONDS_TO_START = 60, SECONDS_TO_CANCEL = 5 };
#define SECONDS_TO_WAKE 0.25

static json_t *reply_of_silence(const char *what, double seconds) {
    Error error;
    error_set(&error, "%s passed the limit of %s", what, units_seconds(seconds).text);
    return reply_with_status("timeout", error.message);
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
static ChannelEvent receive_reply(Worker *worker, double seconds, json_t **reply) {
    for (double deadline = clock_seconds() + seconds;; json_decref(*reply)) {
        const ChannelEvent event =
            channel_receive(worker->channel, deadline - clock_seconds(), reply);
        if (event != CHANNEL_MESSAGE || !json_object_get(*reply, "pause"))
            return event;
        deadline += json_number_at(*reply, "pause") + SECONDS_TO_WAKE;
        show_pause(worker, json_number_at(*reply, "pause"));
    }
}

static json_t *wait_for_keeper(Worker *worker, const char *what, double seconds) {
    json_t *reply = NULL;
    const ChannelEvent event = receive_reply(worker, seconds, &reply);
    if (event == CHANNEL_MESSAGE)
        return reply;
    const int status = stop_keeper(worker);
    return event == CHANNEL_SILENT ? reply_of_silence(what, seconds) : job_reply_of_death(status);
}

json_t *worker_load(Worker *worker, double seconds) {
    Error error;
    int ends[2];
    if (!channel_pair(ends, &error))
        return reply_of_error(&error);
    worker->channel = ends[0];
    worker->job.channel = ends[1];
    const pid_t keeper = process_fork(keeper_main, &worker->job, SIGKILL, &error);
    close(ends[1]);
    if (keeper < 0) {
        close(ends[0]);
        return reply_of_error(&error);
    }
    worker->keeper = keeper;
    json_t *report = wait_for_keeper(worker, "loading", seconds);
    if (!reply_is_fine(report))
        worker_stop(worker);
    return report;
}

void worker_stop_executor(Worker *worker) {
    for (int signal_number = SIGTERM; worker->executor; signal_number = SIGKILL) {
        kill(worker->executor, signal_number);
        json_t *reply = NULL;
        ChannelEvent event = CHANNEL_MESSAGE;
        while (worker->executor && (event = channel_receive(worker->channel, SECONDS_TO_CANCEL,
                                                            &reply)) == CHANNEL_MESSAGE) {
            worker->executor = json_flag_at(reply, "ended") ? 0 : worker->executor;
            json_decref(reply);
        }
        if (event == CHANNEL_CLOSED || (event == CHANNEL_SILENT && signal_number == SIGKILL))
            stop_keeper(worker);
    }
}

void worker_stop(Worker *worker) {
    worker_stop_executor(worker);
    if (worker->keeper)
        stop_keeper(worker);
}

/* Returns NULL once there is an executor. */
static json_t *start_executor(Worker *worker) {
    if (!worker->keeper)
        return reply_with_status("error", "its process was lost earlier in the run");
    channel_send(worker->channel, json_pack("{ss}", "task", "start"));
    json_t *greeting = wait_for_keeper(worker, "starting", SECONDS_TO_START);
    if (!reply_is_fine(greeting))
        return greeting;
    worker->executor = (pid_t)json_number_at(greeting, "pid");
    json_decref(greeting);
    return NULL;
}

json_t *worker_ask(Worker *worker, const char *task, uint64_t number, double seconds) {
    json_t *reply = worker->executor ? NULL : start_executor(worker);
    if (!reply) {
        channel_send(worker->channel,
                     json_pack("{ss sI}", "task", task, "number", (json_int_t)number));
        const ChannelEvent event = receive_reply(worker, seconds, &reply);
        if (event == CHANNEL_CLOSED)
            return job_reply_of_death(stop_keeper(worker));
        if (event == CHANNEL_SILENT)
            reply = reply_of_silence(text_equal(task, "prepare") ? "preparing" : "it", seconds);
    }
    if (json_object_del(reply, "ended") == 0)
        worker->executor = 0;
    /* After an error its connection may be of no more use, so the next cell gets a new one. */
    const char *status = json_text_at(reply, "status");
    if (text_equal(status, "timeout") || text_equal(status, "error"))
        worker_stop_executor(worker);
    return reply;
}

json_t *worker_run_clients(Worker *worker, json_t *request, double seconds) {
    worker_stop_executor(worker);
    if (!worker->keeper) {
        json_decref(request);
        return start_executor(worker);
    }
    json_object_set_new(request, "task", json_string("clients"));
    channel_send(worker->channel, request);
    return wait_for_keeper(worker, "the mix", seconds);
}
