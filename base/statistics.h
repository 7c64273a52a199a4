/* Medians and their intervals. */
#pragma once

#include "base/memory.h"

/* The fewest samples whose range is a 95% interval of the median. */
enum { FEWEST_SAMPLES = 6 };

typedef ARRAY(double) Samples;

typedef struct {
    double median, low, high;
} Estimate;

/* The bounds are the order statistics that hold the median with at least 95% probability; with
 * too few samples, the extremes. All zero for no samples. */
Estimate estimate_median(const Samples *samples);
/* The standard deviation as the median absolute deviation estimates it, which outliers cannot move.
 */
double robust_deviation(const Samples *samples);
/* The z for which a standard normal variable exceeds z with this probability. */
double normal_quantile(double tail);
/* The median of positive values from separate processes, and where the median of a repeat should
 * fall: a 95% prediction interval on logarithms, widened to hold every value. */
Estimate estimate_repeat(const Samples *processes);
/* Infinite for none. */
double samples_least(const Samples *samples);
/* The mean of the least over all ways to choose `chosen` of them, so that further samples make it
 * surer and not smaller. */
double samples_best_of(const Samples *samples, size_t chosen);
/* A machine can be slower by half for most of a run, and takes a median with it. The least time
 * stays, so this gives where that of a repeat should fall: the further the processes' median lies
 * from it, the less sure it is. */
Estimate estimate_undisturbed(double least, const Samples *processes);
/* The relative errors of the two add as independent ones do. */
Estimate estimate_ratio(Estimate over, Estimate under);

static inline Estimate estimate_exact(double value) {
    return (Estimate){value, value, value};
}

/* A geometric mean in the making. A zeroed one is empty. */
typedef struct {
    Estimate logarithms;
    size_t count;
} Geomean;

void geomean_add(Geomean *mean, Estimate value);
/* The bounds are the means of the bounds, since values of one run drift together. All zero for
 * no values. */
Estimate geomean_of(Geomean mean);
