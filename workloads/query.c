#include "workloads/query.h"

Slot query_variable(Query *query) {
    return (Slot){.variable = query->variable_count++};
}

Step *query_steps(Query *query, const char *const *predicates, size_t count) {
    Step *steps = ARENA_NEW(&query->arena, Step, count);
    const char **copies = ARENA_NEW(&query->arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        copies[i] = predicates[i];
        steps[i] = (Step){&copies[i], 1, false};
    }
    return steps;
}

Route route_reversed(Arena *arena, Route route) {
    Step *reversed = ARENA_NEW(arena, Step, route.step_count);
    for (size_t i = 0; i < route.step_count; i++) {
        reversed[i] = route.steps[route.step_count - 1 - i];
        reversed[i].inverse = !reversed[i].inverse;
    }
    route.steps = reversed;
    return route;
}

Node *node_new(Query *query, NodeKind kind) {
    Node *node = ARENA_NEW(&query->arena, Node, 1);
    node->kind = kind;
    return node;
}

Node *node_edge(Query *query, Slot s, Slot p, Slot o) {
    Node *node = node_new(query, NODE_EDGE);
    *node = (Node){NODE_EDGE, .s = s, .p = p, .o = o};
    return node;
}

Node *node_walk(Query *query, Slot s, Route route, Slot o) {
    Node *node = node_new(query, NODE_WALK);
    *node = (Node){NODE_WALK, .s = s, .p = slot_of(""), .o = o, .route = route};
    return node;
}

Node *node_join(Query *query, Node *first, Node *second) {
    Node *join = node_new(query, NODE_JOIN);
    ARENA_PUSH(&query->arena, join->inputs, first);
    if (second)
        ARENA_PUSH(&query->arena, join->inputs, second);
    return join;
}

Node *node_filter(Query *query, Node *input, Expression *condition) {
    Node *join = input->kind == NODE_JOIN ? input : node_join(query, input, NULL);
    ARENA_PUSH(&query->arena, join->conditions, condition);
    return join;
}

bool node_visit_all(const Node *node, bool (*visit)(const Node *, void *), void *context) {
    bool go_on = visit(node, context);
    for (size_t i = 0; go_on && i < node->inputs.count; i++)
        go_on = node_visit_all(node->inputs.items[i], visit, context);
    return go_on;
}

static size_t count_uses(const Node *node, uint32_t variable) {
    size_t uses = 0;
    if (node->kind == NODE_EDGE || node->kind == NODE_WALK)
        uses = (size_t)slot_is(node->s, variable) + slot_is(node->p, variable) +
               slot_is(node->o, variable);
    for (size_t i = 0; i < node->inputs.count; i++)
        uses += count_uses(node->inputs.items[i], variable);
    for (size_t i = 0; i < node->conditions.count; i++)
        uses += expression_uses(node->conditions.items[i], variable);
    for (size_t i = 0; i < node->outputs.count; i++)
        uses += slot_is(node->outputs.items[i], variable);
    return uses;
}

static void mark_ignored(Node *node, const Node *scope) {
    if (node->kind == NODE_EDGE || node->kind == NODE_WALK) {
        node->s.ignored = !node->s.term && count_uses(scope, node->s.variable) == 1;
        node->o.ignored = !node->o.term && count_uses(scope, node->o.variable) == 1;
    }
    for (size_t i = 0; i < node->inputs.count; i++)
        mark_ignored(node->inputs.items[i], scope);
}

static void begin_answer(Query *query, size_t width) {
    query->root = node_new(query, NODE_DISTINCT);
    for (size_t i = 0; i < width; i++)
        ARENA_PUSH(&query->arena, query->root->columns, query_variable(query));
    ARENA_PUSH(&query->arena, query->root->inputs, node_new(query, NODE_UNION));
    query->columns = query->root->columns.items;
    query->width = width;
    query->ask = width == 0;
}

void query_add_rows(Query *query, Node *pattern, const Slot *outputs, size_t width) {
    if (!query->root)
        begin_answer(query, width);
    Node *rows = node_new(query, NODE_PROJECT);
    ARENA_PUSH(&query->arena, rows->inputs, pattern);
    for (size_t i = 0; i < width; i++)
        ARENA_PUSH(&query->arena, rows->outputs, outputs[i]);
    rows->columns = query->root->columns;
    mark_ignored(pattern, rows);
    ARENA_PUSH(&query->arena, query->root->inputs.items[0]->inputs, rows);
}

Query query_all_triples(void) {
    Query query = {.text = "all triples", .template_name = "", .family = "", .case_name = ""};
    const Slot s = query_variable(&query), p = query_variable(&query), o = query_variable(&query);
    query_add_rows(&query, node_edge(&query, s, p, o), (Slot[]){s, p, o}, 3);
    return query;
}

void query_free(Query *query) {
    arena_free(&query->arena);
    *query = (Query){0};
}
