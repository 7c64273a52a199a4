/* Prepares, executes, times and checks, as the parent asks. */
#include "base/clock.h"
#include "base/random.h"
#include "harness/measure/channel.h"
#include "harness/measure/job.h"

#include <signal.h>
#include <unistd.h>

typedef struct {
    const Job *job;
    const BackendType *type;
    size_t query;
    void *prepared;
} Executor;

static const Backend *cancelled; /* file-level, for the signal handler */

static void on_termination(int number) {
    alarm(3); /* in case the server does not answer */
    if (cancelled->spec->type->cancel)
        cancelled->spec->type->cancel(cancelled->state);
    _exit(128 + number);
}

void job_cancel_on_signal(const Backend *backend) {
    cancelled = backend;
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_termination}, NULL);
}

/* A fixed piece of work, timed beside each sample: it tells a slow machine from a slow query. */
static double time_yardstick(void) {
    uint32_t numbers[512];
    Random random = {random_unique()};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = (uint32_t)random_next(&random);
    const double start = clock_seconds();
    qsort(numbers, COUNT_OF(numbers), sizeof *numbers, ids_compare);
    return clock_seconds() - start;
}

static json_t *prepare(Executor *executor, size_t query) {
    if (executor->prepared)
        executor->type->release(executor->prepared);
    Error error = {0};
    PlanReport description = {0};
    json_t *reply = json_object();
    const double start = backend_clock(&executor->job->backend);
    executor->query = query;
    executor->prepared = executor->type->prepare(
        executor->job->backend.state, &executor->job->config.queries[query], &description, &error);
    json_object_update_new(reply,
                           executor->prepared
                               ? json_pack("{sf}", "prepare_ms",
                                           (backend_clock(&executor->job->backend) - start) * 1e3)
                               : reply_of_error(&error));
    json_object_update_new(
        reply, json_pack("{ss* sb}", "sql", description.sql, "recursive", description.recursive));
    free(description.sql);
    return reply;
}

/* Executes `times` times. Returns NULL if every answer was right, and otherwise the reply. */
static json_t *execute(const Executor *executor, uint64_t times, Cost *cost) {
    const Backend *backend = &executor->job->backend;
    const Answer expected = executor->job->expected[executor->query];
    Error error;
    for (; times; times--) {
        RowSink sink = {.blind = backend->blind};
        if (!executor->type->execute(backend->state, executor->prepared, &sink, cost, &error))
            return reply_of_error(&error);
        if (!answers_agree(sink.answer, expected))
            return json_pack("{ss ss sI}", "status", "wrong", "reason",
                             "it differs from the reference", "rows", (json_int_t)sink.answer.rows);
    }
    return NULL;
}

static json_t *count(const Executor *executor) {
    Cost cost = {0};
    const double start = backend_clock(&executor->job->backend);
    json_t *failure = execute(executor, 1, &cost);
    return failure ? failure
                   : json_pack("{sf sI sI}", "seconds",
                               backend_clock(&executor->job->backend) - start, "work",
                               (json_int_t)cost.work, "statements", (json_int_t)cost.statements);
}

static json_t *sample(const Executor *executor, uint64_t batch) {
    /* The other backends' samples have emptied the processor's caches. */
    json_t *failure = execute(executor, batch > 1, NULL);
    const double start = backend_clock(&executor->job->backend);
    failure = failure ? failure : execute(executor, batch, NULL);
    const double seconds = (backend_clock(&executor->job->backend) - start) / (double)batch;
    return failure ? failure
                   : json_pack("{sf sf}", "seconds", seconds, "yardstick", time_yardstick());
}

static json_t *answer(Executor *executor, const json_t *request) {
    const char *task = json_text_at(request, "task");
    const uint64_t number = (uint64_t)json_number_at(request, "number");
    if (text_equal(task, "prepare"))
        return prepare(executor, number);
    if (text_equal(task, "count"))
        return count(executor);
    if (text_equal(task, "sample"))
        return sample(executor, number);
    Error difference;
    backend_explain_wrong(&executor->job->backend, &executor->job->config.queries[executor->query],
                          executor->prepared, &difference);
    return json_pack("{ss}", "reason", difference.message);
}

int executor_main(void *context) {
    const Job *job = context;
    Executor executor = {.job = job, .type = job->spec->type};
    Error error = {0};
    job_cancel_on_signal(&job->backend);
    channel_send(job->channel, json_pack("{si}", "pid", (int)getpid()));
    bool opened = false; /* a server that has no connection free may have one for the next cell */
    for (json_t *request; channel_receive(job->channel, INFINITY, &request) == CHANNEL_MESSAGE;
         json_decref(request)) {
        opened = opened || executor.type->open(job->backend.state, &error);
        channel_send(job->channel, opened ? answer(&executor, request) : reply_of_error(&error));
    }
    return EXIT_SUCCESS;
}
