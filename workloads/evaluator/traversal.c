#include "workloads/evaluator/traversal.h"

typedef struct {
    Ids nodes;
    Interner seen;
} NodeSet;

static bool add_node(NodeSet *set, TermId node) {
    const bool is_new = interner_add_new(&set->seen, &node, sizeof node);
    if (is_new)
        ARRAY_PUSH(set->nodes, node);
    return is_new;
}

static bool add_subject(void *ids, Triple triple) {
    ARRAY_PUSH(*(Ids *)ids, triple.s);
    return true;
}

static bool add_object(void *ids, Triple triple) {
    ARRAY_PUSH(*(Ids *)ids, triple.o);
    return true;
}

/* Replaces `nodes` by their neighbours, which are sorted, so that the next step reads in order. */
static void take_step(const TripleSource *source, Step step, bool backwards, Ids *nodes) {
    const bool inverse = step.inverse != backwards;
    Ids next = {0};
    for (size_t i = 0; i < step.count; i++) {
        const TermId p = source->find(source->store, step.predicates[i]);
        for (size_t j = 0; p != NO_ID && j < nodes->count; j++)
            source->match(source->store,
                          inverse ? (Triple){ANY_TERM, p, nodes->items[j]}
                                  : (Triple){nodes->items[j], p, ANY_TERM},
                          inverse ? add_subject : add_object, &next);
    }
    ids_make_set(&next);
    free(nodes->items);
    *nodes = next;
}

static void take_steps(const TripleSource *source, Route route, bool backwards, Ids *nodes) {
    for (size_t i = 0; i < route.step_count; i++)
        take_step(source, route.steps[backwards ? route.step_count - 1 - i : i], backwards, nodes);
}

Ids traverse(const TripleSource *source, Route route, TermId start, TermId goal, bool backwards) {
    Ids frontier = {0};
    ARRAY_PUSH(frontier, start);
    if (route.most != ENDLESS) {
        for (uint32_t round = 0; round < route.most && frontier.count; round++)
            take_steps(source, route, backwards, &frontier);
        return frontier;
    }
    NodeSet reached = {0};
    if (route.least == 0)
        add_node(&reached, start);
    while (frontier.count && interner_find(&reached.seen, &goal, sizeof goal) == NO_ID) {
        take_steps(source, route, backwards, &frontier);
        size_t kept = 0;
        for (size_t i = 0; i < frontier.count; i++)
            if (add_node(&reached, frontier.items[i]))
                frontier.items[kept++] = frontier.items[i];
        frontier.count = kept;
    }
    free(frontier.items);
    interner_free(&reached.seen);
    return reached.nodes;
}
