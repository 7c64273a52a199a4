#include "harness/gate/shift.h"

#include <math.h>

/* The least deviation between two processes that is believed, however quiet they look. */
#define LEAST_NOISE_OF_ONE_RUN 0.08
#define LEAST_NOISE_OF_MANY_RUNS 0.03
#define MOST_NOISE_OF_ONE_RUN 0.15 /* queries that moved more unevenly have really changed */
#define LEAST_LOAD_NOISE 0.15
#define SHARED_NOISE 0.06 /* moves all of a side's queries alike, so no mean removes it */

enum { FEWEST_FOR_A_DEVIATION = 8 };

typedef ARRAY(const Row *) Members;

static double median_of(const Samples *samples) {
    return estimate_median(samples).median;
}

static double difference_of(const Row *row) {
    return median_of(&row->next.logs) - median_of(&row->base.logs);
}

static double drift_of(const Row *row) {
    return row_has_yardstick(row)
               ? median_of(&row->next.yardsticks) - median_of(&row->base.yardsticks)
               : 0;
}

/* Only a side that was disturbed can have waited: a query may also sleep of its own accord. */
static double waiting_of(const Row *row) {
    if (!row->base.idle.count || !row->next.idle.count)
        return 0;
    const double waiting = median_of(&row->next.idle) - median_of(&row->base.idle);
    const Side *idler = waiting > 0 ? &row->next : &row->base;
    return 2 * idler->disturbed_runs >= idler->logs.count ? waiting : 0;
}

static double variance_of(const Side *side, double noise) {
    const double runs = (double)side->logs.count;
    if (side->logs.count < MANY_RUNS)
        return pow(hypot(MAX(noise, LEAST_NOISE_OF_ONE_RUN), median_of(&side->errors)), 2) / runs;
    const double spread = MAX(noise, robust_deviation(&side->logs));
    return spread * spread * M_PI_2 / runs; /* a median is that much less steady than a mean */
}

Shift shift_of(const Row *row, const Group *group) {
    const double noise = row->measure == MEASURE_LOAD ? LEAST_LOAD_NOISE : group->noise;
    return (Shift){.difference = difference_of(row),
                   .variance = variance_of(&row->base, noise) + variance_of(&row->next, noise),
                   .broad = difference_of(row),
                   .at_best =
                       row_has_many_runs(row)
                           ? samples_least(&row->next.logs) - samples_least(&row->base.logs)
                           : samples_least(&row->next.fastest) - samples_least(&row->base.fastest),
                   .drift = drift_of(row),
                   .waiting = waiting_of(row)};
}

static double deviation_among(const Members *members, double (*value_of)(const Row *)) {
    Samples values = {0};
    for (size_t i = 0; i < members->count; i++)
        ARRAY_PUSH(values, value_of(members->items[i]));
    const double deviation = values.count >= FEWEST_FOR_A_DEVIATION ? robust_deviation(&values) : 0;
    free(values.items);
    return deviation;
}

/* Several runs of one side show the noise directly. With one run of each, it shows in how unevenly
 * the queries moved; but so does a real change, which the bound keeps from hiding itself. */
static double noise_between_runs(const Members *members) {
    Samples spreads = {0};
    for (size_t i = 0; i < members->count; i++) {
        const Row *row = members->items[i];
        if (row_has_many_runs(row))
            ARRAY_PUSH(spreads,
                       (robust_deviation(&row->base.logs) + robust_deviation(&row->next.logs)) / 2);
    }
    const double uneven = deviation_among(members, difference_of) * M_SQRT1_2;
    const double noise = spreads.count ? MAX(median_of(&spreads), LEAST_NOISE_OF_MANY_RUNS)
                                       : MIN(uneven, MOST_NOISE_OF_ONE_RUN);
    free(spreads.items);
    return noise;
}

static Shift mean_shift(const Members *members, const Group *group) {
    const double count = (double)members->count;
    Shift mean = {.variance = 2 * SHARED_NOISE * SHARED_NOISE};
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < members->count; i++) {
        const Shift shift = shift_of(members->items[i], group);
        mean.difference += shift.difference / count;
        mean.variance += shift.variance / (count * count);
        mean.at_best += shift.at_best / count;
        mean.drift += shift.drift / count;
        mean.waiting += shift.waiting / count;
        least = MIN(least, shift.difference);
        most = MAX(most, shift.difference);
    }
    if (members->count > 1)
        mean.broad = (mean.difference * count - (mean.difference > 0 ? most : least)) / (count - 1);
    return mean;
}

Group group_of(const Comparison *comparison, const Row *member) {
    Members members = {0};
    double sum = 0;
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++)
        if (row->measure == MEASURE_QUERY && row_is_timed(row) && rows_share_group(row, member)) {
            ARRAY_PUSH(members, row);
            sum += median_of(&row->next.logs);
        }
    Group group = {.queries = members.count,
                   .noise = noise_between_runs(&members),
                   .unsteady = deviation_among(&members, drift_of),
                   .next = exp(sum / (double)MAX(members.count, 1))};
    group.overall = mean_shift(&members, &group);
    group.base = group.next / exp(group.overall.difference);
    free(members.items);
    return group;
}
