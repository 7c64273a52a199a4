/* ORDER BY. */
#pragma once

#include "workloads/evaluator/solutions.h"
#include "workloads/query.h"

/* Each row has the node's columns, and then the values of its keys. Sorts them, and ranks them if
 * asked. */
void ordering_sort(const Node *order, const Terms *terms, Solutions *rows, bool ranks);
