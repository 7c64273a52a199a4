/* From a first plan to a finished one. rewrite.c lists the rules. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* Applies a rule to every node, parents first. */
void rewrite_with(Planner *planner, Plan *plan, Rule rule);
/* Makes every choice. Returns the plans of the statements to send, whose columns are terms. If
 * `merges` is set, two of them may give the same row. Gives up if the planner's `too_wide` gets
 * set. */
Plans rewrite(Planner *planner, Plan *plan, bool *merges);
