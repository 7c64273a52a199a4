/* The sets of relations that make a hierarchy, beside those of classes and properties. */
#pragma once

#include "datasets/graph.h"
#include "datasets/spelling.h"

typedef ARRAY(Ids) Hierarchies; /* each a sorted set of predicates that the graph has */

/* Reads `P,Q,...`, and adds it to the graph's named ones. A predicate that the graph lacks gets a
 * notice. */
bool hierarchy_name(Graph *graph, const char *list, const Scope *scope, Strings *notices,
                    Error *error);
/* The named ones, or without any those of OBO and SKOS. */
Hierarchies hierarchies_of(const Graph *graph);
void hierarchies_free(Hierarchies *hierarchies);
