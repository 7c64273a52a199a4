/* SPARQL's expressions. */
#pragma once

#include "workloads/languages/sparql/state.h"

/* An aggregate is added to the SELECT's group, and its variable stands in its place. */
bool sparql_read_expression(Sparql *sparql, Expression **expression);
/* One in brackets or a call, as FILTER, HAVING and ORDER BY take it. */
bool sparql_read_constraint(Sparql *sparql, Expression **expression);
bool sparql_at_constraint(Sparql *sparql);
/* A constraint, or a comparison without brackets whose left side is no variable. */
bool sparql_read_filter(Sparql *sparql, Expression **expression);
