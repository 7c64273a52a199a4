#include "backends/layouts/shared/class_order.h"

typedef struct {
    const Graph *graph;
    const Ids *classes;
    bool *seen;
    Ids stack, order;
} Descent;

static void descend(Descent *descent, TermId top) {
    ARRAY_PUSH(descent->stack, top);
    while (descent->stack.count) {
        const TermId class = descent->stack.items[--descent->stack.count];
        if (descent->seen[class])
            continue;
        descent->seen[class] = true;
        if (ids_contain(descent->classes, class))
            ARRAY_PUSH(descent->order, class);
        FOR_TRIPLES(t, graph_with_po(descent->graph, descent->graph->subclass, class))
            ARRAY_PUSH(descent->stack, t->s);
    }
}

Ids class_order_depth_first(const Graph *graph, const Ids *classes) {
    Descent descent = {.graph = graph, .classes = classes, .seen = NEW(bool, graph->term_count)};
    FOR_TRIPLES(t, graph_with_p(graph, graph->subclass))
        if (graph_with_sp(graph, t->o, graph->subclass).count == 0)
            descend(&descent, t->o);
    for (size_t i = 0; i < classes->count; i++) /* those in no hierarchy, or below a cycle */
        descend(&descent, classes->items[i]);
    free(descent.seen);
    free(descent.stack.items);
    return descent.order;
}
