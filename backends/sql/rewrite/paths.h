/* A path of one round, as joins and semi-joins. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* Its constant, or a new variable. */
Slot path_start(Planner *planner, const Walk *walk);
/* Joins `count` steps from the `first` on, which start at `at`. Returns where they end. */
Slot path_add_steps(Planner *planner, Plan *select, Route route, size_t first, size_t count,
                    Slot at);
/* Goes on from `set`, which holds the nodes after `done` steps; it is NULL before the first. */
Plan *path_follow(Planner *planner, const Walk *walk, Plan *set, size_t done);
/* Each step keeps the distinct pairs of where the walks began and where they are. */
Plan *path_follow_pairs(Planner *planner, Route route);
