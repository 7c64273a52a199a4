#include "harness/gate/times.h"

#include <math.h>
#include <stdio.h>

#define MOST_LOAD_DELAY 5.0 /* nothing shows what a busy disk or core cost a load: a factor */
/* A core whose twin thread is busy costs a query several times what it costs the yardstick, whose
 * sort mostly waits on mispredicted branches. These are multiples of the yardstick's drift. */
#define MOST_SENSITIVITY 4.0
#define LIKELY_SENSITIVITY 2.0
#define MOST_BEYOND_YARDSTICK 0.5
#define MOST_OVER_WITNESS                                                                          \
    2.0 /* what the machine costs a backend, over what it costs a like one                         \
         */

/* A shift, turned so that its difference is positive, and what it must exceed. */
typedef struct {
    double size, at_best, waiting;
    double machine; /* what the machine may have added; negative if it worked against the shift */
    double enough, margin;
} Evidence;

static double machine_part(double drift) {
    const double beyond = fabs(drift) * ((drift > 0 ? MOST_SENSITIVITY : LIKELY_SENSITIVITY) - 1);
    return drift + copysign(MIN(beyond, MOST_BEYOND_YARDSTICK), drift);
}

static Evidence evidence_of(const Comparison *comparison, const Shift *shift, double critical) {
    const double sign = copysign(1, shift->difference);
    return (Evidence){.size = sign * shift->broad,
                      .at_best = sign * shift->at_best,
                      .waiting = MAX(sign * shift->waiting, 0),
                      .machine = machine_part(sign * shift->drift),
                      .enough = log1p(comparison->threshold),
                      .margin = critical * sqrt(shift->variance)};
}

/* NULL if there is none. */
static const char *doubt_about(const Comparison *comparison, const Evidence *evidence,
                               const Row *row) {
    const double needed = MAX(evidence->enough, evidence->margin);
    const double own = evidence->size - evidence->machine;
    if (comparison->other_machine)
        return "the machines differ";
    if (MAX(evidence->size, own) <= evidence->margin)
        return "within the noise";
    if (own <= needed)
        return row->measure == MEASURE_LOAD ? "a busy machine can delay a load as much"
                                            : "the machine's own speed moved too";
    if (own - evidence->waiting <= needed)
        return "other processes took the processor";
    return NULL;
}

/* Noise only adds time, so a real change moves the fastest run or sample too. */
static const char *doubt_at_best(const Evidence *evidence, const Row *row) {
    if (row_has_many_runs(row))
        return evidence->at_best <= evidence->enough / 2 ? "the fastest runs are alike" : NULL;
    /* Among many cells, some would pass a smaller margin by chance. */
    const double needed =
        MAX(evidence->enough, row->measure == MEASURE_OVERALL ? 0 : evidence->margin);
    return evidence->at_best - evidence->machine <= needed ? "the fastest samples are alike" : NULL;
}

static void conclude(const Comparison *comparison, const Evidence *evidence, Row *row) {
    const char *doubt = doubt_about(comparison, evidence, row);
    doubt = doubt ? doubt : doubt_at_best(evidence, row);
    row->change = doubt ? UNSTABLE : row->ratio > 1 ? SLOWER : FASTER;
    snprintf(row->reason, sizeof row->reason, "%s", doubt ? doubt : "time");
}

static void set_ratio(Row *row, double difference, double margin) {
    row->ratio = exp(difference);
    row->low = exp(difference - margin);
    row->high = exp(difference + margin);
}

/* Many runs show what the machine does to a cell. With few, one yardstick is too rough to clear
 * the machine, so those of the whole group count too. */
static double machine_part_of_cell(const Row *row, const Shift *shift, const Group *group) {
    const double sign = copysign(1, shift->difference), drift = MAX(sign * shift->drift, 0);
    if (row_has_many_runs(row))
        return drift;
    if (row->measure == MEASURE_LOAD)
        return log(MOST_LOAD_DELAY);
    return machine_part(MAX(drift, MAX(sign * group->overall.drift, group->unsteady)));
}

void times_judge_cell(const Comparison *comparison, const Group *group, double critical, Row *row) {
    const Shift shift = shift_of(row, group);
    Evidence evidence = evidence_of(comparison, &shift, critical);
    evidence.machine = machine_part_of_cell(row, &shift, group);
    set_ratio(row, shift.difference, evidence.margin);
    const bool slight_load = row->measure == MEASURE_LOAD &&
                             fabs(row->next.value - row->base.value) < LEAST_LOAD_CHANGE_MS;
    if (evidence.size > evidence.enough && !slight_load)
        conclude(comparison, &evidence, row);
}

static void set_side(Side *side, double value, double margin) {
    *side = (Side){.status = STATUS_OK,
                   .value = value,
                   .low = value * exp(-margin),
                   .high = value * exp(margin),
                   .work = -1};
}

void times_judge_overall(const Comparison *comparison, const Group *group, double witnessed,
                         double critical, Row *row) {
    const Shift *shift = &group->overall;
    Evidence evidence = evidence_of(comparison, shift, critical);
    evidence.machine = MIN(evidence.machine, fabs(shift->drift) + MOST_OVER_WITNESS * witnessed);
    set_ratio(row, shift->difference, evidence.margin);
    set_side(&row->base, group->base, evidence.margin * M_SQRT1_2);
    set_side(&row->next, group->next, evidence.margin * M_SQRT1_2);
    /* A machine that worked against the shift hid part of it, so half the threshold will do. */
    if (evidence.size > evidence.enough ||
        (evidence.size > evidence.enough / 2 && !doubt_about(comparison, &evidence, row))) {
        conclude(comparison, &evidence, row);
        if (row->change != UNSTABLE && evidence.machine < -evidence.enough / 2)
            snprintf(row->reason, sizeof row->reason, "time, although the machine was %s",
                     row->ratio > 1 ? "faster" : "slower");
    } else if (shift->broad - shift->drift > MAX(evidence.enough, evidence.margin)) {
        row->change = UNSTABLE;
        snprintf(row->reason, sizeof row->reason, "a faster machine may hide a slowdown");
    } else if (fabs(shift->difference) > evidence.enough)
        snprintf(row->reason, sizeof row->reason, "within the threshold but for one query");
}
