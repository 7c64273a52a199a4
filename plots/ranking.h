/* Who is fastest. A failure never helps: a time-out counts at its limit, any other failure at
 * least as much, and a backend with fewer failures always ranks before one with more. */
#pragma once

#include "records/run.h"

/* A cell is hot, or cold in a run with --cold. */
typedef enum { BY_CELLS, BY_MIX } Way;

typedef struct {
    /* Of its geometric mean time to the winner's; 0 if it has no time at all. The interval has no
     * width for the winner, for a lower bound, and in a run of 1.0.0. */
    Estimate ratio;
    size_t answered, failed, timed_out;
} Score;

typedef struct {
    Score *scores;      /* for each load; free it */
    const Load *winner; /* NULL if nobody answered, or if it is empty */
    size_t queries;     /* that count */
    bool empty;         /* no answer has a row, so the times say nothing of the schemes */
} Ranking;

/* The families of the dataset's queries, in their order. */
Strings ranking_families(const Measured *measured);
/* Those in which no answer has a row. */
Strings ranking_empty_families(const Measured *measured);
/* The mix, or the cells if the dataset has no mix. */
Way ranking_headline(const Measured *measured);
/* "Hot" or "Cold". */
const char *ranking_cells_name(const Run *run);
/* A NULL family is all queries but those of empty families. */
Ranking ranking_of(const Run *run, const Measured *measured, const char *family, Way way);
/* The best time of a ranked backend on a query, or 0. */
double ranking_best_time(const Measured *measured, size_t query);
#define RANKING_EMPTY "not ranked, since every answer is empty"
