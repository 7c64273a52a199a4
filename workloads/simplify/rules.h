/* Rules for a join. Each is true if it changed something. */
#pragma once

#include "workloads/scope.h"

/* Takes in the inputs and the conditions of the joins within it. */
bool flatten_join(Query *query, Node *join, Needs needs);
/* What is joined after an OPTIONAL is joined before it, where that means the same. */
bool join_before_optional(Query *query, Node *join);
/* Splits conditions at &&. Makes = a test of identity where a value has one spelling, and a REGEX
 * for plain text a CONTAINS. */
void sharpen_conditions(Query *query, Node *join);
/* Of a left join: those that look only at its right side become that side's. */
void lower_conditions(Query *query, Node *optional);
/* Makes one variable of two that must be the same, so that an index can join them. */
bool merge_variables(Query *query, Node *join, Needs needs);
/* Joins two links whose shared node nothing else uses, so that a path index can answer. */
bool join_chain(Query *query, Node *join, Needs needs);
