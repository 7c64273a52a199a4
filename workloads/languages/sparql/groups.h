/* What stands between braces. */
#pragma once

#include "workloads/languages/sparql/state.h"

/* Gives a join, whose conditions are the group's filters. */
bool sparql_read_group(Sparql *sparql, Node **group);
/* What follows VALUES. */
bool sparql_read_values(Sparql *sparql, Node **values);
/* What follows the '(' of `(expression AS ?variable)`. `place` is set to the variable's. */
bool sparql_read_binding(Sparql *sparql, Expression **value, Slot *variable, const char **place);
/* Fails, at `place`, if the node may bind it already. */
bool sparql_extend(Sparql *sparql, Node **node, Slot variable, Expression *value,
                   const char *place);
