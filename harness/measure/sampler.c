#include "harness/measure/sampler.h"

#include "base/statistics.h"
#include "base/units.h"

enum { SAMPLES_FOR_TIGHT = 10, MOST_SAMPLES = 30, SECONDS_TO_PREPARE = 30 };
#define TIGHT 0.025        /* half the interval, over the median */
#define BATCH_SECONDS 5e-4 /* shorter queries are repeated until a sample lasts this long */
#define RECOUNT_SECONDS 0.02

typedef struct {
    Entrant entrant;
    const Method *method;
    size_t query;
    bool active;
    uint64_t batch;
    double spent;
    Samples seconds, yardsticks;
} Sampling;

json_t *method_describe(const Method *method) {
    return json_pack("{sf sf sb si si sf sf}", "timeout_s", method->timeout, "budget_s",
                     method->budget, "cold", method->cold, "fewest_samples", FEWEST_SAMPLES,
                     "most_samples", MOST_SAMPLES, "tight", TIGHT, "batch_s", BATCH_SECONDS);
}

/* Returns the reply of a success. A failure becomes the cell's status, and gives NULL. */
static json_t *ask(Sampling *sampling, const char *task, uint64_t number) {
    const double limit = sampling->method->timeout, patience = MAX(limit, SECONDS_TO_PREPARE);
    Worker *worker = sampling->entrant.worker;
    /* The limit is on one execution; a batch, a count and the message take a little longer. */
    json_t *reply = worker_ask(worker, task, number,
                               text_equal(task, "prepare") ? patience : limit * 1.02 + 0.05);
    const bool late = json_number_at(reply, "seconds") > limit && !text_equal(task, "count");
    if (reply_is_fine(reply) && !late)
        return reply;
    if (late ||
        (text_equal(json_text_at(reply, "status"), "timeout") && !text_equal(task, "prepare"))) {
        json_decref(reply);
        reply = json_pack("{ss so}", "status", "timeout", "reason",
                          json_sprintf("it passed the limit of %s", units_seconds(limit).text));
    }
    json_object_update_new(sampling->entrant.cell, reply);
    if (text_equal(json_text_at(sampling->entrant.cell, "status"), "wrong")) {
        json_t *diagnosis = worker_ask(worker, "diagnose", 0, patience);
        if (reply_is_fine(diagnosis))
            json_object_update(sampling->entrant.cell, diagnosis);
        json_decref(diagnosis);
    }
    sampling->active = false;
    return NULL;
}

/* Returns the reply's seconds, and keeps the rest in the cell. */
static double ask_and_keep(Sampling *sampling, const char *task, uint64_t number) {
    json_t *reply = sampling->active ? ask(sampling, task, number) : NULL;
    const double seconds = json_number_at(reply, "seconds");
    json_object_del(reply, "seconds");
    json_object_del(reply, "yardstick");
    if (reply)
        json_object_update_new(sampling->entrant.cell, reply);
    return seconds;
}

static void warm_up(Sampling *sampling) {
    ask_and_keep(sampling, "prepare", sampling->query);
    /* The first execution may also plan, so a quick query is counted again, and then sized. */
    if (ask_and_keep(sampling, "count", 0) < RECOUNT_SECONDS) {
        ask_and_keep(sampling, "count", 0);
        const double seconds = sampling->method->cold ? 1 : ask_and_keep(sampling, "sample", 2);
        sampling->batch = (uint64_t)ceil(BATCH_SECONDS / MAX(seconds, 1e-8));
    }
    if (sampling->method->cold)
        worker_stop_executor(sampling->entrant.worker);
}

static void make_cold(Sampling *sampling, Site *site) {
    const Job *job = &sampling->entrant.worker->job;
    Error error;
    const bool evicted = site_evict(site, job->spec, &job->config, &error);
    json_object_set_new(sampling->entrant.cell, "cold", json_boolean(evicted));
    if (!evicted)
        json_object_set_new(sampling->entrant.cell, "not_cold", json_string(error.message));
    ask_and_keep(sampling, "prepare", sampling->query);
}

static bool has_enough(const Sampling *sampling) {
    const size_t count = sampling->seconds.count;
    const Estimate estimate = estimate_median(&sampling->seconds);
    const bool tight =
        count >= SAMPLES_FOR_TIGHT && estimate.high - estimate.low <= 2 * TIGHT * estimate.median;
    return count >= FEWEST_SAMPLES &&
           (tight || count >= MOST_SAMPLES || sampling->spent >= sampling->method->budget ||
            sampling->method->cold);
}

static void take_sample(Sampling *sampling, Site *site) {
    if (sampling->method->cold)
        make_cold(sampling, site);
    json_t *reply = sampling->active ? ask(sampling, "sample", sampling->batch) : NULL;
    if (reply) {
        ARRAY_PUSH(sampling->seconds, json_number_at(reply, "seconds"));
        ARRAY_PUSH(sampling->yardsticks, json_number_at(reply, "yardstick"));
        sampling->spent += json_number_at(reply, "seconds") * (double)sampling->batch;
        sampling->active = !has_enough(sampling);
        json_decref(reply);
    }
    if (sampling->method->cold)
        worker_stop_executor(sampling->entrant.worker);
}

static void finish(Sampling *sampling) {
    json_t *cell = sampling->entrant.cell;
    if (reply_is_fine(cell)) {
        const Estimate estimate = estimate_median(&sampling->seconds);
        json_t *samples = json_array();
        for (size_t i = 0; i < sampling->seconds.count; i++)
            json_array_append_new(samples, json_real(sampling->seconds.items[i] * 1e3));
        json_object_update_new(
            cell,
            json_pack("{ss sI sf sf sf sf sI so}", "status", "ok", "rows",
                      (json_int_t)sampling->entrant.worker->job.expected[sampling->query].rows,
                      "median_ms", estimate.median * 1e3, "ci_low_ms", estimate.low * 1e3,
                      "ci_high_ms", estimate.high * 1e3, "yardstick_ms",
                      estimate_median(&sampling->yardsticks).median * 1e3, "batch",
                      (json_int_t)sampling->batch, "samples_ms", samples));
    } else { /* nothing of a failed cell may pass for a measurement */
        json_object_del(cell, "work");
        json_object_del(cell, "statements");
    }
    free(sampling->seconds.items);
    free(sampling->yardsticks.items);
}

void sampler_measure(const Method *method, Site *site, size_t query, const Entrant *entrants,
                     size_t count) {
    Sampling *all = NEW(Sampling, count);
    for (size_t i = 0; i < count; i++) {
        all[i] = (Sampling){
            .entrant = entrants[i], .method = method, .query = query, .active = true, .batch = 1};
        warm_up(&all[i]);
    }
    for (size_t round = 0; round < MOST_SAMPLES; round++)
        for (size_t i = 0; i < count; i++) /* no backend always follows the same other one */
            if (all[round % 2 ? count - 1 - i : i].active)
                take_sample(&all[round % 2 ? count - 1 - i : i], site);
    for (size_t i = 0; i < count; i++)
        finish(&all[i]);
    free(all);
}
