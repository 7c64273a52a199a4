/* A branch as the planner sees it: edges, each with the parts that can hold it; sets, which are
 * walks of which at most one end matters; pairs, of which both do; and filters. */
#pragma once

#include "backends/sql/sources.h"
#include "backends/sql/walks.h"

typedef struct {
    Slot slots[PLACES];
    Sources sources;
    bool spread; /* each source gets a SELECT of its own; otherwise they are read as one union */
} Edge;

typedef struct {
    Walk walk;
    Slot end;       /* a constant if only the walk's existence matters */
    bool looked_up; /* its terms were fetched beforehand, to choose among tables */
} Set;

typedef struct {
    Walk walk;
    Slot start, end;
} Pair;

typedef struct {
    const Branch *branch;
    uint32_t variable_count;
    ARRAY(Edge) edges;
    ARRAY(Set) sets;
    ARRAY(Pair) pairs;
    ARRAY(Atom) filters;
    bool in_order; /* the edges are to be joined as they stand */
} Shape;

Shape shape_of(const Store *store, Arena *arena, const Query *query, const Branch *branch);
/* Does the set decide which tables an edge reads, as classes do when each has a table? */
bool shape_set_picks_tables(const Shape *shape, const Set *set);
/* Drops the sources that fix the set's variable to a term outside `terms`. */
void shape_narrow(Shape *shape, Set *set, const Interner *terms);
/* Chooses the edges to spread, and returns how many SELECTs that makes. */
size_t shape_spread(Shape *shape);
/* Do the outputs determine every variable, so that no row can come twice? `fixed`, if given,
 * marks variables that are constants. */
bool shape_rows_are_unique(const Shape *shape, const Graph *graph, const bool *fixed);
void shape_free(Shape *shape);
