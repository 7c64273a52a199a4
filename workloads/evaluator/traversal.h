/* The evaluator's walks: breadth first, a set of nodes at a time. */
#pragma once

#include "workloads/query.h"
#include "workloads/source.h"

/* The distinct ends of the route's walks from `start`, or from anywhere if that is ANY_TERM. A
 * closure may stop early once it has met `goal`. Free the items. */
Ids traverse(const TripleSource *source, Route route, TermId start, TermId goal, bool backwards);
