/* What a user may have expected of a graph, and will not get without doing something. */
#pragma once

#include "datasets/graph.h"

/* Adds a notice if the graph imports ontologies that it does not hold. */
void advice_on_imports(const Graph *graph, Strings *notices);
/* Adds a notice if annotations point at terms of which it says nothing. */
void advice_on_annotations(const Graph *graph, Strings *notices);
/* Adds a notice if it has no class hierarchy, but a predicate that could serve as one. */
void advice_on_hierarchy(const Graph *graph, Strings *notices);
/* If a query's IRI is not in the data, says so once, with what may have been meant. */
void advice_on_term(const Graph *graph, const char *term, bool is_relation, Strings *notices);
