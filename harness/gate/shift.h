/* How far times moved between the two sides, and what besides the build may have moved them.
 * All of it is in logarithms, so differences are ratios. */
#pragma once

#include "harness/gate/comparison.h"

typedef struct {
    double difference, variance;
    double broad;   /* the difference, without the one query that adds most to it */
    double at_best; /* the difference between the fastest samples, or the fastest runs */
    double drift;   /* the yardstick's difference */
    double waiting; /* the difference in time lost to other processes */
} Shift;

/* What the queries of one backend on one dataset have in common. */
typedef struct {
    size_t queries;
    double noise;      /* a query's deviation from one run to the next */
    double unsteady;   /* the deviation of the yardstick's drift from one query to the next */
    double base, next; /* geometric means, in ms */
    Shift overall;
} Group;

/* The group to which this row belongs. */
Group group_of(const Comparison *comparison, const Row *member);
/* Of a paired query or load. */
Shift shift_of(const Row *row, const Group *group);
