/* The rule that keeps a closure between two variables from being worked out for the whole graph. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* If a pattern with a constant gives one of its ends a set of nodes, that pattern becomes the
 * closure's input, and it starts from those. */
void anchor_closure(Planner *planner, Plan *select);
