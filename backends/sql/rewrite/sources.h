/* The rules that choose which parts an edge reads. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* Where the ends of a walk decide which tables to read, as classes do when each has a table, a
 * statement of its own asks for them. */
void look_up_tables(Planner *planner, Plan *select);
/* Each edge gets the parts that can hold it. */
void choose_parts(Planner *planner, Plan *select);
/* A SELECT becomes a union, with an input for each choice among its edges' parts. */
void spread_parts(Planner *planner, Plan *select);
/* An edge becomes a read of its part, or a union of such reads. */
void read_parts(Planner *planner, Plan *edge);
/* A part's constants and its kind of objects may already answer a condition. */
void drop_settled_conditions(Planner *planner, Plan *select);

/* The finished read of one step. */
Plan *sources_read_step(Planner *planner, Step step, Slot from, Slot to, Objects objects);
