/* One query on one backend. */
#pragma once

#include "base/statistics.h"
#include "records/status.h"

/* A median and its 95% interval. */
typedef struct {
    double median_ms, ci_low_ms, ci_high_ms;
} Timing;

/* What a backend said when it was given a query. */
typedef struct {
    const char *sql;       /* may be NULL */
    const char *in_client; /* the operators that ran there; NULL for none */
    const char *plan;      /* with --explain, as `query --explain` prints it; else NULL */
    MaybeFlag recursive;
    MaybeNumber prepare_ms;
} Preparation;

typedef struct {
    Status status;
    const char *reason; /* of a failure */
    Preparation prepared;
    MaybeFlag cold;       /* with --cold: were the store's files evicted? */
    const char *not_cold; /* why not */
    MaybeCount rows;      /* a wrong answer may have them too */
    /* The rest is only for STATUS_OK. In a run, the time of a time-out is its limit. */
    MaybeCount work;
    const char *checked; /* how, if several answers are right */
    uint64_t statements;
    MaybeCount shard_statements, shard_rows; /* sent to shards, and got from them */
    Timing time;
    double yardstick_ms;
    uint64_t batch;
    Samples samples_ms;
    /* A run of 1.0.0 has none of these. */
    Samples processes_ms;  /* the median of each process */
    MaybeCount disturbed;  /* samples that lost the processor, and are among `samples_ms` */
    MaybeCount retaken;    /* those that were dropped for it */
    MaybeCount switches;   /* involuntary ones, during `samples_ms` */
    MaybeNumber cpu_share; /* the client's CPU time over the wall time, during `samples_ms` */
} Cell;

extern const Form timing_form, preparation_form, samples_form, cell_form;

static inline Timing timing_exact(double ms) {
    return (Timing){ms, ms, ms};
}

static inline Timing timing_of(Estimate ms) {
    return (Timing){ms.median, ms.low, ms.high};
}

static inline Estimate cell_time(const Cell *cell) {
    return (Estimate){cell->time.median_ms, cell->time.ci_low_ms, cell->time.ci_high_ms};
}

static inline bool cell_has_time(const Cell *cell) {
    return cell->time.median_ms > 0;
}
