/* Spells out the walks along a predicate as edges, joins and closures, so that the evaluator can
 * take them where the engine cannot. */
#pragma once

#include "workloads/query.h"

/* The result has an arena of its own, to free, and shares the rest with `query`. */
Query unfold_walks(const Query *query, const char *predicate);
