/* The counts that a real store would gather while it loads. They are all that the planner knows
 * of the data. */
#pragma once

#include "base/interner.h"

typedef struct {
    uint64_t triples, subjects, objects; /* the last two are distinct ones */
    uint64_t literals;                   /* triples whose object is one */
} Counts;

typedef struct {
    Counts all;
    Interner predicates, classes;
    ARRAY(Counts) of_predicates;
    Ids instances; /* of each class */
} StoreStatistics;

/* The predicate's number, in byte order; NO_ID if the store lacks it. */
uint32_t statistics_predicate(const StoreStatistics *statistics, const char *predicate);
/* Zeros for a predicate that the store lacks. */
Counts statistics_counts(const StoreStatistics *statistics, const char *predicate);
uint64_t statistics_instances(const StoreStatistics *statistics, const char *class);
void store_statistics_free(StoreStatistics *statistics);
