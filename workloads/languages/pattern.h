/* Builds a query from the pieces that a parser finds, and simplifies it at the end. */
#pragma once

#include "workloads/languages/atoms.h"
#include "workloads/languages/scanner.h"

typedef struct {
    Query query;
    ARRAY(Branch) branches;
    const Graph *graph;
    Scanner scanner;
    size_t atoms;
    bool too_large;
} Pattern;

void pattern_open(Pattern *pattern, const char *text, const char *source,
                  const WorkloadOptions *options, Error *error);
Slot pattern_variable(Pattern *pattern);
void pattern_add(Pattern *pattern, Atom atom);
/* Any one of the atoms must hold. */
void pattern_add_choice(Pattern *pattern, const Atom *atoms, size_t count);
/* One or more rounds of `steps`, or with `reflexive` zero or more. */
void pattern_add_closure(Pattern *pattern, Slot s, const Step *steps, size_t count, Slot o,
                         bool reflexive);
/* `s` is `o` or, if `strict` is false, lies below it, along the hierarchy's predicate. */
void pattern_add_below(Pattern *pattern, Slot s, const char *hierarchy, Slot o, bool strict);
/* With `deep`, also along subproperties and, for rdf:type, subclasses. */
void pattern_add_triple(Pattern *pattern, Slot s, Slot p, Slot o, bool deep);
void pattern_add_comparison(Pattern *pattern, Atom filter, bool swapped);
/* The step along a predicate and, with `deep`, its subproperties. */
Step pattern_step(Pattern *pattern, const char *predicate, bool deep);
/* If `parsed`, hands over the query, with no outputs for ASK. Frees the pattern in any case. */
bool pattern_close(Pattern *pattern, bool parsed, const char *language, const Ids *outputs,
                   Query *query);
