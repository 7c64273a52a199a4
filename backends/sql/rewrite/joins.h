/* The rules that choose the order and the manner of a SELECT's joins. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* SQLite knows only averages, and so cannot tell a rare predicate from a common one in a table of
 * triples. Edges get the order that passes through the fewest rows, by the store's statistics. */
void order_joins(Planner *planner, Plan *select);
/* The ends of a walk are joined, or are a set to test a variable against, or need only exist. */
void link_walks(Planner *planner, Plan *select);
/* Has the engine look for a semi-join's members in an index, where it needs telling. */
void seek_sets(Planner *planner, Plan *select);
/* What follows a walk's few nodes is read by its index, even if the engine takes them for many. */
void probe_after_walks(Planner *planner, Plan *select);
