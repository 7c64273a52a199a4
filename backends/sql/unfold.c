#include "backends/sql/unfold.h"

#include "workloads/scope.h"

static Node *step_between(Query *query, Slot from, Step step, Slot to) {
    Node *choice = node_new(query, NODE_UNION);
    for (size_t i = 0; i < step.count; i++)
        ARENA_PUSH(&query->arena, choice->inputs,
                   node_edge(query, step.inverse ? to : from, slot_of(step.predicates[i]),
                             step.inverse ? from : to));
    return step.count == 1 ? choice->inputs.items[0] : choice;
}

static Node *once_each(Query *query, Node *rows, Slot s, Slot o) {
    Slots ends = {0};
    if (!s.term)
        ARENA_PUSH(&query->arena, ends, s);
    if (!o.term && !slot_is(s, o.variable))
        ARENA_PUSH(&query->arena, ends, o);
    return node_over(query, NODE_DISTINCT, rows, ends);
}

/* Repeats are dropped after each step, or they would multiply. */
static Node *rounds_between(Query *query, Slot s, Route route, size_t rounds, Slot o) {
    const size_t count = rounds * route.step_count;
    Node *rows = NULL;
    Slot from = s;
    for (size_t i = 0; i < count; i++) {
        const Slot to = i + 1 < count ? query_variable(query) : o;
        Node *step = step_between(query, from, route.steps[i % route.step_count], to);
        rows = once_each(query, rows ? node_join(query, rows, step) : step, s, to);
        from = to;
    }
    return rows;
}

/* The solution of taking no step, if there is one. An end is a constant. */
static Node *staying(Query *query, Slot s, Slot o) {
    Node *values = node_new(query, NODE_VALUES);
    values->count = !s.term || !o.term || text_equal(s.term, o.term);
    if (!s.term || !o.term) {
        ARENA_PUSH(&query->arena, values->columns, s.term ? o : s);
        ARENA_PUSH(&query->arena, values->outputs, s.term ? s : o);
    }
    return values;
}

static Node *unfolded(Query *query, Slot s, Route route, Slot o) {
    s.ignored = o.ignored = false;
    if (route.most != ENDLESS)
        return rounds_between(query, s, route, route.most, o);
    const Slot from = query_variable(query), to = query_variable(query);
    Node *closure = node_walk(query, s, (Route){.least = 1, .most = ENDLESS}, o);
    closure->kind = NODE_CLOSURE;
    ARENA_PUSH(&query->arena, closure->inputs, rounds_between(query, from, route, 1, to));
    ARENA_PUSH(&query->arena, closure->outputs, from);
    ARENA_PUSH(&query->arena, closure->outputs, to);
    if (route.least)
        return closure;
    Node *both = node_new(query, NODE_UNION);
    ARENA_PUSH(&query->arena, both->inputs, closure);
    ARENA_PUSH(&query->arena, both->inputs, staying(query, s, o));
    return once_each(query, both, s, o);
}

typedef struct {
    Query *query;
    const char *predicate;
} Unfolding;

static bool unfold_in_place(const Node *node, void *context) {
    const Unfolding *unfolding = context;
    if (node->kind == NODE_WALK && route_follows(node->route, unfolding->predicate))
        *(Node *)node = *unfolded(unfolding->query, node->s, node->route, node->o);
    return true;
}

Query unfold_walks(const Query *query, const char *predicate) {
    Query copy = *query;
    copy.arena = (Arena){0};
    copy.root = node_copy(&copy.arena, query->root);
    node_visit_all(copy.root, unfold_in_place, &(Unfolding){&copy, predicate});
    return copy;
}
