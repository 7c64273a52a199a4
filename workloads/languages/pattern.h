/* Builds a query from the pieces that a parser finds, and simplifies it at the end. */
#pragma once

#include "workloads/languages/scanner.h"

typedef struct {
    Query query;
    Node *join;  /* where the next piece goes */
    Slots pairs; /* of variables that are one */
    const Graph *graph;
    Scanner scanner;
    size_t pieces;
} Pattern;

void pattern_open(Pattern *pattern, const char *text, const char *source,
                  const WorkloadOptions *options, Error *error);
Slot pattern_variable(Pattern *pattern);
/* Counts a piece, and reports it if that was one too many. */
bool pattern_has_room(Pattern *pattern);
void pattern_add(Pattern *pattern, Node *node);
void pattern_require(Pattern *pattern, Expression *condition);
/* The variable is the same as the other variable or term, throughout the query. */
void pattern_identify(Pattern *pattern, Slot variable, Slot other);
/* `s` lies below `o` along the hierarchy's predicate or, if `strict` is false, is `o`. */
void pattern_add_below(Pattern *pattern, Slot s, const char *hierarchy, Slot o, bool strict);
/* With `deep`, also along subproperties and, for rdf:type, subclasses. */
void pattern_add_triple(Pattern *pattern, Slot s, Slot p, Slot o, bool deep);
/* The step along a predicate and, with `deep`, its subproperties. */
Step pattern_step(Pattern *pattern, const char *predicate, bool deep);
/* If `parsed`, hands over the query, which has its root. Frees the pattern in any case. */
bool pattern_close(Pattern *pattern, bool parsed, const char *language, Query *query);
