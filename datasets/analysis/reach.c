#include "datasets/analysis/reach.h"

/* A component is known by the place of its first node in the components' order. */
typedef struct {
    uint32_t members;
    uint32_t parent; /* in the spanning tree; NO_ID for a root */
    double weight;   /* the nodes that reach it, or the walks that lead to it */
    uint32_t size;   /* the positions of its subtree */
    uint32_t end;    /* of those that are not yet given out */
    uint32_t first;  /* of its own, which come last */
    bool is_reached;
} Branch;

static uint32_t component_at(const Reach *reach, size_t place) {
    return reach->components.component[reach->components.order.items[place]];
}

static uint32_t own_positions(const Branch *branch) {
    return branch->is_reached ? branch->members : 0;
}

static uint64_t count_reached(const Reach *reach, TermId term) {
    const Spans spans = reach_from(reach, term);
    uint64_t count = 0;
    for (size_t i = 0; i < spans.count; i++)
        count += spans.items[i].high - spans.items[i].low + 1;
    return count;
}

/* An arc outside the tree costs an interval in each node that reaches only its start. So a node
 * hangs below the predecessor that most others reach. */
static void choose_parents(const Reach *reach, const Reach *opposite, Branch *tree) {
    const size_t count = reach->components.order.count;
    for (size_t place = 0; place < count; place++)
        tree[place].parent = NO_ID;
    for (size_t place = count; place-- > 0;) {
        const uint32_t own = component_at(reach, place),
                       node = reach->components.order.items[place];
        tree[own].members++;
        if (opposite && opposite->is_whole)
            tree[own].weight = (double)count_reached(opposite, reach->digraph.terms.items[node]);
        FOR_ARCS(target, &reach->digraph, node) {
            Branch *other = &tree[reach->components.component[*target]];
            other->is_reached = true;
            if (other == &tree[own])
                continue;
            other->weight = MIN(other->weight + tree[own].weight + 1, 1e290);
            if (other->parent == NO_ID || tree[own].weight > tree[other->parent].weight)
                other->parent = own;
        }
    }
}

/* From the end, so that siblings keep the order of their ids, which indexes then see in a row. */
static void give_positions(Reach *reach, Branch *tree) {
    const size_t count = reach->components.order.count;
    Branch top = {0};
    for (size_t place = 0; place < count; place++) {
        tree[place].size += own_positions(&tree[place]);
        (tree[place].parent == NO_ID ? &top : &tree[tree[place].parent])->size += tree[place].size;
    }
    reach->placed = (Ids){NEW(uint32_t, top.size), top.size, top.size};
    top.end = top.size;
    for (size_t place = count; place-- > 0;) {
        Branch *branch = &tree[place],
               *parent = branch->parent == NO_ID ? &top : &tree[branch->parent];
        branch->first = branch->end = parent->end - own_positions(branch);
        parent->end -= branch->size;
        for (uint32_t i = 0; i < own_positions(branch); i++)
            reach->placed.items[branch->first + i] =
                reach->digraph.terms.items[reach->components.order.items[place + i]];
    }
}

static int compare_spans(const void *a, const void *b) {
    return ORDER(((const Span *)a)->low, ((const Span *)b)->low);
}

/* Merges the spans from `first` on. */
static void merge_last(Reach *reach, size_t first) {
    Span *spans = reach->spans.items;
    size_t kept = first;
    memory_sort(spans + first, reach->spans.count - first, sizeof *spans, compare_spans);
    for (size_t i = first; i < reach->spans.count; i++)
        if (kept > first && spans[i].low <= spans[kept - 1].high + 1)
            spans[kept - 1].high = MAX(spans[kept - 1].high, spans[i].high);
        else
            spans[kept++] = spans[i];
    reach->spans.count = kept;
}

static void gather(Reach *reach, const Branch *tree, uint32_t node) {
    FOR_ARCS(target, &reach->digraph, node) {
        const uint32_t other = reach->components.component[*target];
        ARRAY_PUSH(reach->spans,
                   (Span){tree[other].first, tree[other].first + tree[other].members - 1});
        for (uint32_t i = reach->slices[other].low; i < reach->slices[other].high; i++) {
            const Span inherited = reach->spans.items[i];
            ARRAY_PUSH(reach->spans, inherited);
        }
    }
}

/* Components come after all that they reach, so one pass labels them. */
static void label(Reach *reach, const Branch *tree, uint64_t budget) {
    const Ids *order = &reach->components.order;
    reach->spans.items = memory_reserve(NULL, &reach->spans.capacity, order->count, sizeof(Span));
    for (size_t own = 0; own < order->count && reach->intervals <= budget;
         own += tree[own].members) {
        const size_t first = reach->spans.count;
        for (size_t i = 0; i < tree[own].members; i++)
            gather(reach, tree, order->items[own + i]);
        merge_last(reach, first);
        reach->intervals += (reach->spans.count - first) * tree[own].members;
        reach->slices[own] = (Span){(uint32_t)first, (uint32_t)reach->spans.count};
        reach->pairs +=
            count_reached(reach, reach->digraph.terms.items[order->items[own]]) * tree[own].members;
    }
    reach->is_whole = reach->intervals <= budget;
}

static Digraph digraph_along(const Graph *graph, const Ids *predicates, bool reversed) {
    ARRAY(Triple) edges = {0};
    for (size_t i = 0; i < predicates->count; i++)
        FOR_TRIPLES(t, graph_with_p(graph, predicates->items[i]))
            ARRAY_PUSH(edges, *t);
    const Digraph digraph = digraph_of(graph, (Triples){edges.items, edges.count}, reversed, NULL);
    free(edges.items);
    return digraph;
}

Reach reach_of(const Graph *graph, const Ids *predicates, bool reversed, const Reach *opposite,
               uint64_t budget) {
    Reach reach = {.digraph = digraph_along(graph, predicates, reversed)};
    reach.components = digraph_components(&reach.digraph);
    reach.slices = NEW(Span, reach.digraph.terms.count);
    Branch *tree = NEW(Branch, reach.digraph.terms.count);
    choose_parents(&reach, opposite, tree);
    give_positions(&reach, tree);
    label(&reach, tree, MIN(budget, INT32_MAX));
    free(tree);
    return reach;
}

Spans reach_from(const Reach *reach, TermId term) {
    const uint32_t number = reach->digraph.numbers[term];
    const Span slice = number ? reach->slices[reach->components.component[number - 1]] : (Span){0};
    return (Spans){reach->spans.items + slice.low, slice.high - slice.low};
}

void reach_free(Reach *reach) {
    free(reach->placed.items);
    digraph_free(&reach->digraph);
    components_free(&reach->components);
    free(reach->spans.items);
    free(reach->slices);
}
