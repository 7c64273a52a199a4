#include "datasets/analysis/digraph.h"

static uint32_t node_of(Digraph *digraph, TermId term) {
    if (digraph->numbers[term] == 0) {
        ARRAY_PUSH(digraph->terms, term);
        digraph->numbers[term] = (uint32_t)digraph->terms.count;
    }
    return digraph->numbers[term] - 1;
}

Digraph digraph_of(const Graph *graph, Triples triples, bool reversed, const Ids *isolated) {
    Digraph digraph = {.numbers = NEW(uint32_t, graph->term_count)};
    for (size_t i = 0; isolated && i < isolated->count; i++)
        node_of(&digraph, isolated->items[i]);
    FOR_TRIPLES(t, triples) {
        node_of(&digraph, t->s);
        node_of(&digraph, t->o);
    }
    const size_t count = digraph.terms.count;
    digraph.starts = NEW(uint32_t, count + 2);
    digraph.in_degrees = NEW(uint32_t, count);
    digraph.targets = NEW(uint32_t, triples.count);
    /* Counted two places on, the starts end up right after the filling has moved them by one. */
    FOR_TRIPLES(t, triples)
        digraph.starts[digraph.numbers[reversed ? t->o : t->s] + 1]++;
    for (size_t node = 0; node <= count; node++)
        digraph.starts[node + 1] += digraph.starts[node];
    FOR_TRIPLES(t, triples) {
        const uint32_t target = digraph.numbers[reversed ? t->s : t->o] - 1;
        digraph.targets[digraph.starts[digraph.numbers[reversed ? t->o : t->s]]++] = target;
        digraph.in_degrees[target]++;
    }
    return digraph;
}

Digraph digraph_of_generic(const Graph *graph) {
    Triple *generic = NEW(Triple, graph->triples.count);
    size_t count = 0;
    FOR_TRIPLES(t, graph->triples)
        if (graph_is_generic(graph, t->p))
            generic[count++] = *t;
    const Digraph digraph = digraph_of(graph, (Triples){generic, count}, false, NULL);
    free(generic);
    return digraph;
}

void digraph_free(Digraph *digraph) {
    free(digraph->terms.items);
    free(digraph->numbers);
    free(digraph->starts);
    free(digraph->targets);
    free(digraph->in_degrees);
}

/* Tarjan's algorithm, with a stack of its own: hierarchies can be deeper than C's. */
typedef struct {
    const Digraph *digraph;
    Components found;
    uint32_t *entered, *lowest, *next_arc, clock;
    Ids trail, unassigned;
} Search;

static void enter(Search *search, uint32_t node) {
    search->entered[node] = search->lowest[node] = ++search->clock;
    search->next_arc[node] = search->digraph->starts[node];
    search->found.component[node] = NO_ID;
    ARRAY_PUSH(search->trail, node);
    ARRAY_PUSH(search->unassigned, node);
}

static void close_component(Search *search, uint32_t head) {
    Components *found = &search->found;
    const uint32_t first = (uint32_t)found->order.count;
    const bool several = search->unassigned.items[search->unassigned.count - 1] != head;
    for (uint32_t member = NO_ID; member != head;) {
        member = search->unassigned.items[--search->unassigned.count];
        found->component[member] = first;
        found->on_cycle[member] |= several;
        found->cyclic |= found->on_cycle[member];
        ARRAY_PUSH(found->order, member);
    }
}

static void search_from(Search *search, uint32_t start) {
    enter(search, start);
    while (search->trail.count) {
        const uint32_t node = search->trail.items[search->trail.count - 1];
        if (search->next_arc[node] == search->digraph->starts[node + 1]) {
            search->trail.count--;
            if (search->lowest[node] == search->entered[node])
                close_component(search, node);
            continue;
        }
        const uint32_t target = search->digraph->targets[search->next_arc[node]];
        if (!search->entered[target]) {
            enter(search, target); /* the arc is looked at again on the way back */
            continue;
        }
        search->next_arc[node]++;
        search->found.on_cycle[node] |= target == node;
        if (search->found.component[target] == NO_ID)
            search->lowest[node] = MIN(search->lowest[node], search->lowest[target]);
    }
}

Components digraph_components(const Digraph *digraph) {
    const size_t count = digraph->terms.count;
    Search search = {.digraph = digraph,
                     .found = {.component = NEW(uint32_t, count), .on_cycle = NEW(bool, count)},
                     .entered = NEW(uint32_t, count),
                     .lowest = NEW(uint32_t, count),
                     .next_arc = NEW(uint32_t, count)};
    for (int roots_only = 1; roots_only >= 0; roots_only--)
        for (uint32_t node = 0; node < count; node++)
            if (!search.entered[node] && !(roots_only && digraph->in_degrees[node]))
                search_from(&search, node);
    free(search.entered);
    free(search.lowest);
    free(search.next_arc);
    free(search.trail.items);
    free(search.unassigned.items);
    return search.found;
}

void components_free(Components *components) {
    free(components->order.items);
    free(components->component);
    free(components->on_cycle);
}

bool digraph_count_walks(const Digraph *digraph, double *walks, uint32_t *longest) {
    Components components = digraph_components(digraph);
    double *walks_from = NEW(double, digraph->terms.count);
    uint32_t *longest_from = NEW(uint32_t, digraph->terms.count);
    *walks = *longest = 0;
    for (size_t i = 0; !components.cyclic && i < components.order.count; i++) {
        const uint32_t node = components.order.items[i];
        walks_from[node] = 1;
        FOR_ARCS(target, digraph, node) {
            walks_from[node] = MIN(walks_from[node] + walks_from[*target], 1e290);
            longest_from[node] = MAX(longest_from[node], longest_from[*target] + 1);
        }
        *walks += digraph->in_degrees[node] ? 0 : walks_from[node];
        *longest = MAX(*longest, longest_from[node]);
    }
    const bool acyclic = !components.cyclic;
    free(walks_from);
    free(longest_from);
    components_free(&components);
    return acyclic;
}
