#include "harness/measure/sampler.h"

#include "base/units.h"

#include <math.h>

enum { SAMPLES_FOR_TIGHT = 10, SECONDS_TO_PREPARE = 30 };
#define RECOUNT_SECONDS 0.02

typedef struct {
    Worker *worker;
    Cell *cell; /* is STATUS_MISSING until it has failed, or is finished */
    const Method *method;
    size_t query;
    bool active;
    uint64_t batch;
    double spent;
    Samples seconds, yardsticks;
} Sampling;

Method sampler_method(void) {
    return (Method){
        .fewest_samples = FEWEST_SAMPLES, .most_samples = 30, .tight = 0.025, .batch_s = 5e-4};
}

static double patience(const Sampling *sampling) {
    return MAX(sampling->method->timeout_s, SECONDS_TO_PREPARE);
}

static void fail(Sampling *sampling, const Reply *reply) {
    Cell *cell = sampling->cell;
    cell->status = reply->status;
    cell->reason = reply->reason;
    cell->rows = reply->rows;
    sampling->active = false;
    if (reply->status != STATUS_WRONG)
        return;
    const Reply diagnosis =
        worker_ask(sampling->worker, (Request){.task = TASK_DIAGNOSE}, patience(sampling));
    if (diagnosis.status == STATUS_OK)
        cell->reason = diagnosis.reason;
}

static void prepare(Sampling *sampling) {
    const Reply reply = worker_ask(
        sampling->worker, (Request){TASK_PREPARE, .query = sampling->query}, patience(sampling));
    if (reply.prepared.recursive.known) /* else the backend said nothing */
        sampling->cell->prepared = reply.prepared;
    if (reply.status != STATUS_OK)
        fail(sampling, &reply);
}

/* A failure becomes the cell's status, and ends the sampling. After that, nothing is asked. */
static Reply execute(Sampling *sampling, Request request) {
    if (!sampling->active)
        return (Reply){0};
    const double limit = sampling->method->timeout_s;
    /* The limit is on one execution; a batch, a count and the message take a little longer. */
    Reply reply = worker_ask(sampling->worker, request, limit * 1.02 + 0.05);
    if (reply.status == STATUS_TIMEOUT || (request.task == TASK_SAMPLE && reply.seconds > limit))
        reply =
            (Reply){.status = STATUS_TIMEOUT,
                    .reason = arena_printf(&sampling->worker->arena, "it passed the limit of %s",
                                           units_seconds(limit).text)};
    if (reply.status != STATUS_OK)
        fail(sampling, &reply);
    return reply;
}

/* Returns the seconds that it took. */
static double count_cost(Sampling *sampling) {
    const Reply reply = execute(sampling, (Request){.task = TASK_COUNT});
    sampling->cell->work = KNOWN(MaybeCount, reply.work);
    sampling->cell->statements = reply.statements;
    return reply.seconds;
}

static void warm_up(Sampling *sampling) {
    const Method *method = sampling->method;
    prepare(sampling);
    /* The first execution may also plan, so a quick query is counted again, and then sized. */
    if (count_cost(sampling) < RECOUNT_SECONDS) {
        count_cost(sampling);
        const double seconds =
            method->cold ? 1 : execute(sampling, (Request){TASK_SAMPLE, .batch = 2}).seconds;
        sampling->batch = (uint64_t)ceil(method->batch_s / MAX(seconds, 1e-8));
    }
    if (method->cold)
        worker_stop_executor(sampling->worker);
}

static void make_cold(Sampling *sampling, Site *site) {
    const Job *job = &sampling->worker->job;
    Error error;
    const bool evicted = site_evict(site, job->spec, &job->config, &error);
    sampling->cell->cold = KNOWN(MaybeFlag, evicted);
    if (!evicted)
        sampling->cell->not_cold = arena_text(&sampling->worker->arena, error.message);
    prepare(sampling);
}

static bool has_enough(const Sampling *sampling) {
    const Method *method = sampling->method;
    const size_t count = sampling->seconds.count;
    const Estimate estimate = estimate_median(&sampling->seconds);
    const bool tight = count >= SAMPLES_FOR_TIGHT &&
                       estimate.high - estimate.low <= 2 * method->tight * estimate.median;
    return count >= method->fewest_samples && (tight || count >= method->most_samples ||
                                               sampling->spent >= method->budget_s || method->cold);
}

static void take_sample(Sampling *sampling, Site *site) {
    if (sampling->method->cold)
        make_cold(sampling, site);
    const Reply reply = execute(sampling, (Request){TASK_SAMPLE, .batch = sampling->batch});
    if (reply.status == STATUS_OK) {
        ARRAY_PUSH(sampling->seconds, reply.seconds);
        ARRAY_PUSH(sampling->yardsticks, reply.yardstick_s);
        sampling->spent += reply.seconds * (double)sampling->batch;
        sampling->active = !has_enough(sampling);
    }
    if (sampling->method->cold)
        worker_stop_executor(sampling->worker);
}

static void finish(const Sampling *sampling) {
    Cell *cell = sampling->cell;
    const Estimate estimate = estimate_median(&sampling->seconds);
    cell->status = STATUS_OK;
    cell->rows = KNOWN(MaybeCount, sampling->worker->job.expected[sampling->query].rows);
    cell->time = (Timing){estimate.median * 1e3, estimate.low * 1e3, estimate.high * 1e3};
    cell->yardstick_ms = estimate_median(&sampling->yardsticks).median * 1e3;
    cell->batch = sampling->batch;
    any_list_new(&cell->samples_ms, sampling->seconds.count, sizeof(double),
                 &sampling->worker->arena);
    for (size_t i = 0; i < sampling->seconds.count; i++)
        cell->samples_ms.items[i] = sampling->seconds.items[i] * 1e3;
}

void sampler_measure(const Method *method, Site *site, size_t query, const Entrant *entrants,
                     size_t count) {
    Sampling *all = NEW(Sampling, count);
    for (size_t i = 0; i < count; i++) {
        all[i] = (Sampling){entrants[i].worker, entrants[i].cell, method, query,
                            .active = true,     .batch = 1};
        warm_up(&all[i]);
    }
    for (size_t round = 0; round < method->most_samples; round++)
        for (size_t i = 0; i < count; i++) /* no backend always follows the same other one */
            if (all[round % 2 ? count - 1 - i : i].active)
                take_sample(&all[round % 2 ? count - 1 - i : i], site);
    for (size_t i = 0; i < count; i++) {
        if (all[i].cell->status == STATUS_MISSING)
            finish(&all[i]);
        free(all[i].seconds.items);
        free(all[i].yardsticks.items);
    }
    free(all);
}
