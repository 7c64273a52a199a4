/* The rules that find where rows cannot repeat, so that the engine need not check. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* A union in a union gives up its inputs, and a union of one input becomes that input. */
void flatten_union(Planner *planner, Plan *united);
/* Where rows count, a triple or a walk that a layout would give twice is made distinct. */
void keep_counts(Planner *planner, Plan *select);
void drop_needless_distinct(Planner *planner, Plan *select);

/* Do a SELECT's outputs determine all variables of the inputs that it joins? */
bool outputs_tell_rows_apart(const Planner *planner, const Plan *select);
