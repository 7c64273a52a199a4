/* Runs a query by plain backtracking. Over the in-memory graph it is the reference. Over an SQL
 * engine it is the client, and does only what the engine cannot. */
#pragma once

#include "workloads/query.h"
#include "workloads/source.h"

/* A zeroed one runs the query's root, without limits. */
typedef struct {
    const Node *root;
    double most_seconds;
    size_t most_bytes;
    bool ranks;

    /* While it runs: */
    uint32_t rank; /* of the row that the sink gets: in one rank, any order is right */
    bool stop;     /* the sink may set it */

    /* Afterwards: */
    bool too_slow, too_large, failed;
    bool cut_a_tie; /* with `ranks`: a subquery's LIMIT might have kept other rows */
} Evaluation;

/* False if it passed a limit, or a fetch failed. */
bool evaluate(const TripleSource *source, const Query *query, Evaluation *evaluation,
              RowSink *sink);
