#include "base/statistics.h"

#include <math.h>
#include <string.h>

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

Estimate estimate_median(const Samples *samples) {
    const size_t count = samples->count;
    if (count == 0)
        return (Estimate){0};
    double *sorted = memcpy(NEW(double, count), samples->items, count * sizeof(double));
    qsort(sorted, count, sizeof(double), compare_doubles);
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
