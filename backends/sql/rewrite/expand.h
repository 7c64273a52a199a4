/* The rule that chooses the way to walk. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* A walk becomes the layout's shortcut, a join, a chain of semi-joins, or a recursion. */
void expand_walk(Planner *planner, Plan *walk);
