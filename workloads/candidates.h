/* Draws plausible arguments for a template: a random sample, and the likely extremes. */
#pragma once

#include "workloads/drawing.h"

/* For every template but `path`. May hold repeats. Free the items. */
Candidates candidates_draw(Drawing *drawing);
/* Other stores cannot be asked about a blank node, and nobody can read a huge literal. */
bool candidates_is_welcome(const Arguments *arguments);
/* A random object of the template's predicate, which must have one. */
const char *candidates_any_object(Drawing *drawing);

/* For each term, the longest walk in G that leaves it, up to `limit`. The caller frees it. */
uint8_t *candidates_heights(const Graph *graph, uint32_t limit);
/* The predicates of `count` random walks of that length. */
Candidates candidates_of_length(Drawing *drawing, const uint8_t *heights, uint32_t length,
                                size_t count);
