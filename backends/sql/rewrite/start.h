/* A plan that says what the engine is to do, with no choice made. */
#pragma once

#include "backends/sql/rewrite/planner.h"
#include "backends/sql/split.h"

Plan *plan_of_part(Planner *planner, const EnginePart *part, bool is_yes_or_no);
Plan *plan_of_walk(Planner *planner, Walk walk);
