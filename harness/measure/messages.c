#include "harness/measure/messages.h"

#include "base/process.h"

#include <sys/wait.h>

static const char *const task_names[] = {
    [TASK_START] = "start", [TASK_CLIENTS] = "clients", [TASK_PREPARE] = "prepare",
    [TASK_COUNT] = "count", [TASK_SAMPLE] = "sample",   [TASK_DIAGNOSE] = "diagnose",
    [TASK_PASS] = "pass",   [TASK_REOPEN] = "reopen",   [TASK_TRAFFIC] = "traffic"};
static const Form task_form = CHOICE_FORM(task_names);
static const Form numbers_form = LIST_FORM(count_form);

static const Member of_request[] = {
    {MEMBER_OF(Request, task, task_form)},
    {MEMBER(Request, query)},
    {MEMBER(Request, explain)},
    {MEMBER(Request, batch)},
    {MEMBER(Request, clients)},
    {MEMBER(Request, duration_s)},
    {MEMBER_OF(Request, mix, numbers_form)},
};
const Form request_form = RECORD_FORM(Request, of_request);

static const char *const kind_names[] = {[REPLY_PLAIN] = "plain",
                                         [REPLY_LOAD] = "load",
                                         [REPLY_THROUGHPUT] = "throughput",
                                         [REPLY_PAUSE] = "pause",
                                         [REPLY_ENDED] = "ended"};
static const Form kind_form = CHOICE_FORM(kind_names);

static bool has_load(const void *reply) {
    return ((const Reply *)reply)->kind == REPLY_LOAD;
}

static bool has_throughput(const void *reply) {
    return ((const Reply *)reply)->kind == REPLY_THROUGHPUT;
}

static const Member of_reply[] = {
    {MEMBER_OF(Reply, kind, kind_form)},
    {MEMBER_OF(Reply, status, status_form)},
    {MEMBER(Reply, reason), .optional = true},
    {MEMBER(Reply, rows)},

    {MEMBER_OF(Reply, load, load_form), has_load},
    {MEMBER(Reply, pid)},
    {MEMBER_OF(Reply, throughput, throughput_form), has_throughput},
    {MEMBERS_OF(Reply, prepared, preparation_form)},
    {MEMBER(Reply, seconds)},
    {MEMBER(Reply, work)},
    {MEMBER(Reply, statements)},
    {MEMBER(Reply, yardstick_s)},
    {MEMBER_OF(Reply, usage, usage_form)},
    {MEMBER_OF(Reply, times_ms, samples_form), .optional = true},
    {MEMBER(Reply, disturbed)},
};
const Form reply_form = RECORD_FORM(Reply, of_reply);

Reply reply_of_failure(Arena *arena, Status status, const char *reason) {
    return (Reply){.status = status, .reason = arena_text(arena, reason)};
}

Reply reply_of_error(Arena *arena, const Error *error) {
    return reply_of_failure(arena, status_of_error(error), error->message);
}

Reply reply_of_death(Arena *arena, int status) {
    Error error;
    process_describe_end(status, &error);
    error_set(&error, "its process %s",
              WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY ? "ran out of memory"
                                                                             : error.message);
    return reply_of_error(arena, &error);
}
