/* Who is fastest. A failure never helps: a time-out counts at its limit, any other failure at
 * least as much, and a backend with fewer failures always ranks before one with more. */
#pragma once

#include "base/grid.h"
#include "records/run.h"

typedef struct {
    double ratio; /* of its geometric mean time to the winner's; 0 if it has no time at all */
    size_t failed, timed_out;
} Score;

typedef struct {
    Score *scores;      /* for each load; free it */
    const Load *winner; /* NULL if nobody answered, or if it is empty */
    size_t queries;     /* that count */
    bool empty;         /* no answer has a row, so the times say nothing of the schemes */
} Ranking;

/* The families of the dataset's queries, in their order. */
Strings ranking_families(const Measured *measured);
/* A NULL family is all queries but those of empty families. */
Ranking ranking_of(const Run *run, const Measured *measured, const char *family);
/* The best time of a ranked backend on a query, or 0. */
double ranking_best_time(const Measured *measured, size_t query);
/* Load time, size and relative time in each family, for each backend. */
Grid ranking_grid(const Run *run, const Measured *measured);
#define RANKING_LEGEND                                                                             \
    "Query columns: geometric mean time, relative to the best. '>' counts time-outs at their "     \
    "limit."
#define RANKING_EMPTY "not ranked, since every answer is empty"
/* The throughput table; it has only its header if the run had no --clients. */
Grid ranking_clients_grid(const Measured *measured);
/* A count of the cells by status, as a sentence. */
void ranking_add_tally(const Measured *measured, Buffer *out);
/* All of those, for a terminal. */
void ranking_write_summary(const Run *run, const Measured *measured, Buffer *out);
