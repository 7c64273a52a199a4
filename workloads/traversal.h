/* The evaluator's walks: breadth first, a set of nodes at a time. */
#pragma once

#include "workloads/evaluator.h"

/* The distinct ends of the atom's walks from `start`, or from anywhere if that is ANY_TERM. A
 * closure may stop early once it has met `goal`. Free the items. */
Ids traverse(const TripleSource *source, const Atom *atom, TermId start, TermId goal,
             bool backwards);
