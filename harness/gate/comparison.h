/* Compares two sets of runs, cell by cell. docs/regressions.md explains the test. */
#pragma once

#include "base/statistics.h"
#include "records/history.h"

/* MEASURE_OVERALL is the geometric mean of a backend's queries on one dataset. */
typedef enum { MEASURE_QUERY, MEASURE_LOAD, MEASURE_SIZE, MEASURE_MIX, MEASURE_OVERALL } Measure;

#define DEFAULT_THRESHOLD 0.15
#define LEAST_LOAD_CHANGE_MS 500.0 /* one slow sync to disk can take about this long */
#define MIX_PREFIX "mix of " /* and the template: the name of its row, and its line for --only */

enum { FEWEST_FOR_OVERALL = 4 }; /* queries */
enum { MANY_RUNS = 3 };          /* of a side: enough to show the noise between them */

/* One side of a comparison, with a sample for each run that had the cell. */
typedef struct {
    Status status; /* the worst */
    Samples logs, fastest,
        yardsticks;        /* logarithms of the value, its least sample, the yardstick */
    Samples errors;        /* standard errors of `logs` */
    Samples idle;          /* logarithms of the wall time over the CPU time, where a run has that */
    size_t disturbed_runs; /* in which a third of the samples lost the processor */
    double value, low, high; /* over the runs; in ms, or bytes */
    double work;             /* negative if unknown */
    Samples rounds;          /* like `logs`, but a time-out counts too, at its limit */
    const char *failure;     /* the reason for `status`; may be NULL */
    const Mix *mix;          /* one that lists its queries; may be NULL */
    Samples each_ms;         /* the least time of each of those */
} Side;

/* What one side recorded of the query behind a regression. */
typedef struct {
    const Cell *cell;      /* NULL if nothing */
    const char *work_unit; /* may be NULL */
} Account;

typedef struct {
    Measure measure;
    const char *digest, *dataset, *backend;
    const char *query; /* or "load", "size", "mix of path", "all 12 queries" */
    Side base, next;
    Change change;
    double ratio, low, high; /* of next to base; 0 if there is none */
    char reason[120];
    /* The rest is only for `regress`. */
    const char *base_backend; /* NULL if it has the same name */
    bool in_doubt;            /* more rounds may settle it */
    struct {
        const char *query; /* the row's own, or its mix's most slowed; NULL without details */
        Account base, next;
    } details;
} Row;

typedef struct {
    double threshold; /* 0.15 for 15% */
    bool work_only;
    ARRAY(Row) rows;
    Strings notes; /* what the reader should know about the two sides */
    bool other_machine;
    bool inconclusive; /* no regression was found, but too much is unstable to rule one out */
    size_t counts[CHANGE_KINDS];
    Arena arena;
} Comparison;

static inline size_t comparison_regressions(const Comparison *comparison) {
    return comparison->counts[SLOWER] + comparison->counts[BROKEN];
}

static inline bool row_is_paired(const Row *row) {
    return row->base.logs.count && row->next.logs.count;
}

static inline bool row_is_timed(const Row *row) {
    return row_is_paired(row) && row->base.status == STATUS_OK && row->next.status == STATUS_OK;
}

static inline bool row_has_many_runs(const Row *row) {
    return MIN(row->base.logs.count, row->next.logs.count) >= MANY_RUNS;
}

static inline bool row_has_yardstick(const Row *row) {
    return row->base.yardsticks.count && row->next.yardsticks.count;
}

static inline bool rows_share_group(const Row *a, const Row *b) {
    return text_equal(a->backend, b->backend) && text_equal(a->digest, b->digest);
}

/* False if they are mixes of different queries. */
bool row_is_comparable(const Row *row);
/* Fills the rows, or refuses runs that cannot be compared. The runs must outlive it. */
bool comparison_pair(Comparison *comparison, const Runs *base, const Runs *next, Error *error);
/* The same for two entries of a history, which have only queries. */
void comparison_pair_entries(Comparison *comparison, const HistoryEntry *base,
                             const HistoryEntry *next);
void comparison_free(Comparison *comparison);
