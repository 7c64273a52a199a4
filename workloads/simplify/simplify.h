/* Gives a query the shape in which every backend runs it best, with the same answer. */
#pragma once

#include "workloads/query.h"

void query_simplify(Query *query);
