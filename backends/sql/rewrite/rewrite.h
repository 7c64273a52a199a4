/* From a query tree to a finished plan. rewrite.c lists the rules. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* A plan that says what the query does, with no choice made. */
Plan *rewrite_start(Planner *planner, const Query *query);
Plan *rewrite_start_walk(Planner *planner, Walk walk);
/* Applies a rule to every node, parents first. */
void rewrite_with(Planner *planner, Plan *plan, Rule rule);
/* Makes every choice. Returns the plans of the statements to send, whose columns are terms. If
 * `merges` is set, two of them may give the same row. */
Plans rewrite(Planner *planner, Plan *plan, bool *merges);
