#include "backends/layouts/shared/renumbering.h"

Renumbering renumbering_in_order(const Graph *graph, const Ids *order) {
    if (order->count == 0)
        return (Renumbering){0};
    const Renumbering renumbering = {NEW(TermId, graph->term_count),
                                     NEW(TermId, graph->term_count)};
    bool *moves = NEW(bool, graph->term_count);
    for (size_t i = 0; i < order->count; i++)
        moves[order->items[i]] = !graph_is_literal(graph, order->items[i]);
    const TermId *next = order->items;
    for (TermId id = 0; id < graph->term_count; id++) {
        while (moves[id] && !moves[*next])
            next++;
        const TermId term = moves[id] ? *next++ : id;
        renumbering.terms[id] = term;
        renumbering.ids[term] = id;
    }
    free(moves);
    return renumbering;
}

void renumbering_free(Renumbering *renumbering) {
    free(renumbering->ids);
    free(renumbering->terms);
    *renumbering = (Renumbering){0};
}
