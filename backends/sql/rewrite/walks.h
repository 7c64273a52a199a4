/* The rules that choose where a walk starts. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* A walk with a constant or ignored end starts there, and gives only the set at its other end. */
void orient_walk(Planner *planner, Plan *select);
/* Beside one edge, a closure over a predicate that the store lacks is just its start. */
void settle_idle_walk(Planner *planner, Plan *select);
/* An edge is such a walk, if the layout has a shortcut for it. */
void edge_to_walk(Planner *planner, Plan *select);
/* As edges, a short path whose both ends matter lets the join start wherever it is selective. */
void unfold_short_paths(Planner *planner, Plan *select);
