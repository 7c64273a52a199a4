/* The ids that a layout stores, where they are not the graph's. A zeroed one changes nothing. */
#pragma once

#include "datasets/graph.h"

typedef struct {
    TermId *ids, *terms; /* by the graph's id, and by the stored one */
} Renumbering;

/* These terms exchange their ids, so that the ids rise in their order. Literals keep theirs, since
 * a range of values is read as a range of ids. */
Renumbering renumbering_in_order(const Graph *graph, const Ids *order);
void renumbering_free(Renumbering *renumbering);

static inline TermId renumbered_id(Renumbering renumbering, TermId term) {
    return renumbering.ids ? renumbering.ids[term] : term;
}

static inline TermId renumbered_term(Renumbering renumbering, TermId id) {
    return renumbering.terms ? renumbering.terms[id] : id;
}
