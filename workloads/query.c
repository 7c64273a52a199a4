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

bool route_follows(Route route, const char *predicate) {
    for (size_t i = 0; i < route.step_count; i++)
        for (size_t j = 0; j < route.steps[i].count; j++)
            if (text_equal(route.steps[i].predicates[j], predicate))
                return true;
    return false;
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

Node *node_over(Query *query, NodeKind kind, Node *input, Slots columns) {
    Node *node = node_new(query, kind);
    ARENA_PUSH(&query->arena, node->inputs, input);
    for (size_t i = 0; i < columns.count; i++) {
        ARENA_PUSH(&query->arena, node->columns, columns.items[i]);
        if (kind == NODE_PROJECT)
            ARENA_PUSH(&query->arena, node->outputs, columns.items[i]);
    }
    return node;
}

Node *node_extend(Query *query, Node *input, Slot column, Expression *value) {
    Node *node =
        input->kind == NODE_EXTEND ? input : node_over(query, NODE_EXTEND, input, (Slots){0});
    ARENA_PUSH(&query->arena, node->columns, column);
    ARENA_PUSH(&query->arena, node->expressions, value);
    return node;
}

static bool visit_patterns(const Expressions *list, bool (*visit)(const Node *, void *),
                           void *context) {
    for (size_t i = 0; i < list->count; i++)
        if ((list->items[i]->pattern && !node_visit_all(list->items[i]->pattern, visit, context)) ||
            !visit_patterns(&list->items[i]->arguments, visit, context))
            return false;
    return true;
}

bool node_visit_all(const Node *node, bool (*visit)(const Node *, void *), void *context) {
    bool go_on = visit(node, context);
    for (size_t i = 0; go_on && i < node->inputs.count; i++)
        go_on = node_visit_all(node->inputs.items[i], visit, context);
    return go_on && visit_patterns(&node->conditions, visit, context) &&
           visit_patterns(&node->expressions, visit, context);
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
    for (size_t i = 0; i < width; i++)
        ARENA_PUSH(&query->arena, rows->columns, query->columns[i]);
    ARENA_PUSH(&query->arena, query->root->inputs.items[0]->inputs, rows);
}

const char *query_label(const Query *query) {
    return text_equal(query->family, "custom") && query->case_name[0] ? query->case_name
                                                                      : query->text;
}

bool query_is_ordered(const Query *query) {
    const Node *node = query->root;
    while (node->kind == NODE_DISTINCT || node->kind == NODE_SLICE)
        node = node->inputs.items[0];
    return query->names && node->kind == NODE_PROJECT && node->inputs.items[0]->kind == NODE_ORDER;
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
