/* Chooses whether each column holds terms or the ids of some dictionary. Ids stay ids as long as
 * they can, so that duplicates go first and each term is looked up once. */
#pragma once

#include "backends/sql/rewrite/planner.h"

/* For the whole tree, inputs first. */
void choose_codings(Planner *planner, Plan *plan);
void convert_to_terms(Planner *planner, Plan *plan);
