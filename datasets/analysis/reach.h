/* What each node reaches along some predicates, as a short list of intervals. After Agrawal,
 * Borgida and Jagadish: cycles are collapsed, and a spanning tree is numbered in post-order. */
#pragma once

#include "datasets/analysis/digraph.h"

typedef struct {
    uint32_t low, high; /* both included */
} Span;

typedef struct {
    const Span *items;
    size_t count;
} Spans;

typedef struct {
    Ids placed;                /* the term at each position; only those that some node reaches */
    uint64_t intervals, pairs; /* over all nodes */
    bool is_whole;             /* if not, the intervals passed the budget and nothing else holds */

    Digraph digraph;
    Components components;
    ARRAY(Span) spans;
    Span *slices; /* for each component, its `spans`: from low to before high */
} Reach;

/* From subject to object, or the other way if `reversed`. Given that other way's
 * as `opposite`, it finds the best tree, and not only a good one. */
Reach reach_of(const Graph *graph, const Ids *predicates, bool reversed, const Reach *opposite,
               uint64_t budget);
/* The positions of what it reaches in one or more steps, in order. */
Spans reach_from(const Reach *reach, TermId term);
void reach_free(Reach *reach);
