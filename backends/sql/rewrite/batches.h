/* Cuts a plan into statements. With a table for each class, a union can have thousands of inputs,
 * in more groups of tables than one statement can read. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* Once parts are chosen: may cutting its outermost union be enough? It is asked before parts are
 * spread, since one wide union in each input of another would fill the memory. */
bool batches_may_fit(const Catalog *catalog, const Plan *plan);
/* Sets the planner's `too_wide` if a statement still reads too many groups. */
Plans batches_cut(Planner *planner, Plan *plan);
