/* A path with `*` or `?` may take no step. Between two variables, that matches every subject and
 * object of the data, which no backend should have to list if the rest of the join names them. */
#pragma once

#include "workloads/scope.h"

/* Replaces one such input by the union of its two cases. With `may_copy` the whole join may become
 * that union. True if there was one. */
bool split_zero_steps(Query *query, Node *join, Needs needs, bool may_copy);
