/* Decides what changed. All of it works on logarithms, so differences are ratios. */
#include "harness/gate/comparison.h"

#include "base/units.h"

#include <math.h>
#include <stdio.h>

#define FALSE_ALARM_RATE 0.01 /* for a whole comparison */
/* The least deviation between two processes that is believed, however quiet they look. */
#define LEAST_NOISE_OF_ONE_RUN 0.08
#define LEAST_NOISE_OF_MANY_RUNS 0.03
#define LEAST_LOAD_NOISE 0.15
#define LEAST_LOAD_CHANGE_MS 500.0 /* one slow sync to disk can take about this long */
#define POSTGRES_WORK_SLACK 0.1    /* ANALYZE draws a random sample, which can move a plan */

static bool is_paired(const Row *row) {
    return row->base.logs.count && row->next.logs.count;
}

static double median_of(const Samples *samples) {
    return estimate_median(samples).median;
}

static double difference_of(const Row *row) {
    return median_of(&row->next.logs) - median_of(&row->base.logs);
}

/* The noise between processes. Several runs of one side show it directly. With one run of each,
 * it shows in how unevenly the backend's cells moved, since few of them really changed. */
static double noise_between_runs(const Comparison *comparison, const char *backend) {
    Samples spreads = {0}, differences = {0};
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++) {
        if (row->measure != MEASURE_QUERY || !is_paired(row) || !text_equal(row->backend, backend))
            continue;
        ARRAY_PUSH(differences, difference_of(row));
        if (MIN(row->base.logs.count, row->next.logs.count) >= 3)
            ARRAY_PUSH(spreads,
                       (robust_deviation(&row->base.logs) + robust_deviation(&row->next.logs)) / 2);
    }
    const double noise =
        spreads.count ? MAX(median_of(&spreads), LEAST_NOISE_OF_MANY_RUNS)
                      : MAX(differences.count >= 8 ? robust_deviation(&differences) * M_SQRT1_2 : 0,
                            LEAST_NOISE_OF_ONE_RUN);
    free(spreads.items);
    free(differences.items);
    return noise;
}

static double variance_of(const Side *side, double noise) {
    const double runs = (double)side->logs.count, within = median_of(&side->errors);
    if (runs < 3)
        return (MAX(noise, LEAST_NOISE_OF_ONE_RUN) * MAX(noise, LEAST_NOISE_OF_ONE_RUN) +
                within * within) /
               runs;
    const double spread = MAX(noise, robust_deviation(&side->logs));
    return spread * spread * M_PI_2 / runs; /* a median is that much less steady than a mean */
}

static double least_of(const Samples *samples) {
    double least = INFINITY;
    for (size_t i = 0; i < samples->count; i++)
        least = MIN(least, samples->items[i]);
    return least;
}

static void judge_time(const Comparison *comparison, Row *row, double noise, double critical) {
    const double difference = difference_of(row), enough = log1p(comparison->threshold);
    const double margin =
        critical * sqrt(variance_of(&row->base, noise) + variance_of(&row->next, noise));
    row->ratio = exp(difference);
    row->low = exp(difference - margin);
    row->high = exp(difference + margin);
    if (fabs(difference) <= enough ||
        (row->measure == MEASURE_LOAD &&
         fabs(row->next.value - row->base.value) < LEAST_LOAD_CHANGE_MS))
        return;
    /* What the machine itself gained or lost in the same direction is not the cell's doing. */
    const double drift = copysign(1, difference) *
                         (median_of(&row->next.yardsticks) - median_of(&row->base.yardsticks));
    const double own = fabs(difference) - MAX(drift, 0);
    /* A core whose twin thread is busy at times has two speeds, and each median can land on either.
     * Noise only adds time, so a real change moves the fastest run too. */
    const double at_best =
        copysign(1, difference) * (least_of(&row->next.logs) - least_of(&row->base.logs));
    const char *doubt = comparison->other_machine    ? "the machines differ"
                        : fabs(difference) <= margin ? "within the noise"
                        : own <= MAX(enough, margin) ? "the machine's own speed moved too"
                        : at_best <= enough / 2      ? "the fastest runs are alike"
                                                     : NULL;
    row->change = doubt ? UNSTABLE : difference > 0 ? SLOWER : FASTER;
    snprintf(row->reason, sizeof row->reason, "%s", doubt ? doubt : "time");
}

static void judge_size(const Comparison *comparison, Row *row) {
    row->ratio = row->low = row->high = row->next.value / row->base.value;
    if (fabs(log(row->ratio)) <= log1p(comparison->threshold))
        return;
    row->change = row->ratio > 1 ? SLOWER : FASTER;
    snprintf(row->reason, sizeof row->reason, "%s on disk", row->ratio > 1 ? "larger" : "smaller");
}

static void judge_work(const Comparison *comparison, Row *row) {
    const double before = row->base.work, after = row->next.work;
    const double slack =
        text_ends(row->backend, ":postgres") ? MAX(before * POSTGRES_WORK_SLACK, 8) : 0;
    if (before < 0 || after < 0 || fabs(after - before) <= slack ||
        (after < before && !comparison->work_only))
        return;
    row->change = after > before ? SLOWER : FASTER;
    if (comparison->work_only && before > 0)
        row->ratio = row->low = row->high = after / before;
    snprintf(row->reason, sizeof row->reason, "work %s from %s to %s",
             after > before ? "rose" : "fell", units_count((uint64_t)before).text,
             units_count((uint64_t)after).text);
}

/* True if the statuses alone decide. */
static bool judge_status(Row *row) {
    const Status before = row->base.status, after = row->next.status;
    const bool faulty = status_is_fault(after) && after != before;
    if (before == STATUS_OK && after == STATUS_OK)
        return !is_paired(row);
    row->change = after == STATUS_MISSING         ? MISSING
                  : before == STATUS_OK || faulty ? BROKEN
                  : before == STATUS_MISSING      ? NEW_CELL
                  : after == STATUS_OK            ? FASTER
                                                  : SAME;
    if (before != STATUS_MISSING && after != STATUS_MISSING)
        snprintf(row->reason, sizeof row->reason, "was %s, now %s", status_name(before),
                 status_name(after));
    else if (faulty)
        snprintf(row->reason, sizeof row->reason, "new, and %s", status_name(after));
    return true;
}

void comparison_judge(Comparison *comparison) {
    size_t tests = 0;
    for (size_t i = 0; i < comparison->rows.count; i++)
        tests += comparison->rows.items[i].measure != MEASURE_SIZE &&
                 is_paired(&comparison->rows.items[i]);
    const double critical =
        normal_quantile(FALSE_ALARM_RATE / (double)MAX(tests, 1)); /* Bonferroni */
    const char *backend = "";
    double noise = 0;
    for (Row *row = comparison->rows.items; row < comparison->rows.items + comparison->rows.count;
         row++) {
        if (!text_equal(backend, row->backend))
            noise = noise_between_runs(comparison, backend = row->backend);
        if (!judge_status(row)) {
            if (row->measure == MEASURE_SIZE)
                judge_size(comparison, row);
            else if (!comparison->work_only)
                judge_time(comparison, row, row->measure == MEASURE_LOAD ? LEAST_LOAD_NOISE : noise,
                           critical);
            judge_work(comparison, row);
        }
        comparison->counts[row->change]++;
    }
}
