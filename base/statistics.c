#include "base/statistics.h"

#include <math.h>
#include <string.h>

/* Allows for what all processes of a run share, such as the store's place on the disk. */
#define MARGIN_BETWEEN_RUNS 0.05
#define MARGIN_OF_QUICKEST 0.08

static int compare_doubles(const void *a, const void *b) {
    return ORDER(*(const double *)a, *(const double *)b);
}

/* How many samples may be left off each end: the count below the median is binomial. */
static size_t spare_samples(size_t count) {
    const double n = (double)count;
    double tail = 0;
    size_t below = 0;
    for (; below < count / 2; below++) {
        const double k = (double)below;
        tail += exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) - n * M_LN2);
        if (tail > 0.025)
            break;
    }
    return below ? below - 1 : 0;
}

static double *sorted_copy(const Samples *samples) {
    double *sorted = NEW(double, samples->count);
    memcpy(sorted, samples->items, samples->count * sizeof(double));
    qsort(sorted, samples->count, sizeof(double), compare_doubles);
    return sorted;
}

Estimate estimate_median(const Samples *samples) {
    const size_t count = samples->count;
    if (count == 0)
        return (Estimate){0};
    double *sorted = sorted_copy(samples);
    const size_t spare = spare_samples(count);
    const Estimate estimate = {(sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[spare],
                               sorted[count - 1 - spare]};
    free(sorted);
    return estimate;
}

double robust_deviation(const Samples *samples) {
    const double median = estimate_median(samples).median;
    Samples distances = {0};
    for (size_t i = 0; i < samples->count; i++)
        ARRAY_PUSH(distances, fabs(samples->items[i] - median));
    const double deviation = 1.4826 * estimate_median(&distances).median;
    free(distances.items);
    return deviation;
}

double normal_quantile(double tail) {
    double low = -10, high = 10;
    for (int step = 0; step < 50; step++) {
        const double middle = (low + high) / 2;
        *(erfc(middle * M_SQRT1_2) / 2 > tail ? &low : &high) = middle;
    }
    return low;
}

/* Student's t for a two-sided 95%. Beyond the table it is within 1%. */
static double student_quantile(size_t freedom) {
    static const double table[] = {0, 12.71, 4.30, 3.18, 2.78, 2.57, 2.45};
    return freedom < COUNT_OF(table) ? table[freedom] : 1.96 + 2.7 / (double)freedom;
}

Estimate estimate_repeat(const Samples *processes) {
    const size_t count = processes->count;
    if (count == 0)
        return (Estimate){0};
    Samples logarithms = {0};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(logarithms, log(processes->items[i]));
    /* A median's variance is pi / 2 times a mean's, and two medians differ by twice that. */
    const double error = robust_deviation(&logarithms) * sqrt(M_PI / (double)count),
                 factor = exp(hypot(student_quantile(count - 1) * error, MARGIN_BETWEEN_RUNS)),
                 median = estimate_median(processes).median;
    Estimate estimate = {median, median / factor, median * factor};
    for (size_t i = 0; i < count; i++) {
        estimate.low = MIN(estimate.low, processes->items[i]);
        estimate.high = MAX(estimate.high, processes->items[i]);
    }
    free(logarithms.items);
    return estimate;
}

double samples_least(const Samples *samples) {
    double least = INFINITY;
    for (size_t i = 0; i < samples->count; i++)
        least = MIN(least, samples->items[i]);
    return least;
}

double samples_best_of(const Samples *samples, size_t chosen) {
    double *sorted = sorted_copy(samples);
    double mean = 0, none_so_far = 1; /* the chance that no smaller one is among the chosen */
    for (size_t i = 0; i + chosen <= samples->count; i++) {
        const double is_least = none_so_far * (double)chosen / (double)(samples->count - i);
        mean += is_least * sorted[i];
        none_so_far -= is_least;
    }
    free(sorted);
    return mean;
}

Estimate estimate_undisturbed(double least, const Samples *processes) {
    const double factor =
        exp(hypot(log(estimate_median(processes).median / least), MARGIN_OF_QUICKEST));
    return (Estimate){least, least / factor, least * factor};
}

Estimate estimate_ratio(Estimate over, Estimate under) {
    const double ratio = over.median / under.median,
                 down = hypot(log(over.median / over.low), log(under.high / under.median)),
                 up = hypot(log(over.high / over.median), log(under.median / under.low));
    return (Estimate){ratio, ratio / exp(down), ratio * exp(up)};
}

void geomean_add(Geomean *mean, Estimate value) {
    mean->logarithms.median += log(value.median);
    mean->logarithms.low += log(value.low);
    mean->logarithms.high += log(value.high);
    mean->count++;
}

Estimate geomean_of(Geomean mean) {
    const double count = (double)mean.count;
    const Estimate sums = mean.logarithms;
    return mean.count
               ? (Estimate){exp(sums.median / count), exp(sums.low / count), exp(sums.high / count)}
               : (Estimate){0};
}
