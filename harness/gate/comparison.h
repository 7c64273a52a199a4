/* Compares two sets of runs, cell by cell. docs/regressions.md explains the test. */
#pragma once

#include "base/statistics.h"
#include "records/run.h"

typedef enum { MEASURE_QUERY, MEASURE_LOAD, MEASURE_SIZE } Measure;

/* One side of a comparison, with a sample for each run that had the cell. */
typedef struct {
    Status status; /* the worst */
    Samples logs, yardsticks,
        errors;              /* logarithms of the value and the yardstick; standard errors */
    double value, low, high; /* over the runs; in ms, or bytes */
    double work;             /* negative if unknown */
} Side;

typedef struct {
    Measure measure;
    const char *dataset, *backend, *query; /* the last is "load" or "size" for those */
    Side base, next;
    Change change;
    double ratio, low, high; /* of next to base; 0 if there is none */
    char reason[120];
} Row;

typedef struct {
    double threshold; /* 0.15 for 15% */
    bool work_only;
    ARRAY(Row) rows;
    Strings notes; /* what the reader should know about the two sides */
    bool other_machine;
    size_t counts[CHANGE_KINDS];
} Comparison;

/* Fills the rows, or refuses runs that cannot be compared. The runs must outlive it. */
bool comparison_pair(Comparison *comparison, const Runs *base, const Runs *next, Error *error);
/* Gives each row its verdict. */
void comparison_judge(Comparison *comparison);
void comparison_free(Comparison *comparison);
