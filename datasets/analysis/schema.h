/* The classes and properties of a graph. Each function returns a sorted set; free its items. */
#pragma once

#include "datasets/graph.h"

/* As the templates `all-classes` and `all-properties` define them. */
Ids schema_classes(const Graph *graph);
Ids schema_properties(const Graph *graph);
/* Those, with the domains and ranges, and if `in_use` also the objects of rdf:type. */
Ids schema_named_classes(const Graph *graph, bool in_use);
/* Those, with every predicate. */
Ids schema_used_properties(const Graph *graph);

/* Adds the subjects or the objects of `triples`, repeats and all. */
void schema_add_ends(Ids *ids, Triples triples, bool objects);
/* Does the triple declare a class or property, or relate one to another? */
bool schema_holds(const Graph *graph, const Triple *triple);
