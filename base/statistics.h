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
