#include "workloads/scope.h"

static bool is_pattern(const Node *node) {
    return node->kind == NODE_EDGE || node->kind == NODE_WALK || node->kind == NODE_CLOSURE;
}

static size_t place_of(const Slots *slots, uint32_t variable) {
    size_t place = 0;
    while (place < slots->count && !slot_is(slots->items[place], variable))
        place++;
    return place;
}

static Certainty slot_certainty(const Node *input, Slot slot) {
    return slot.term ? BOUND_ALWAYS : node_binds(input, slot.variable);
}

static Certainty inputs_bind(const Node *node, uint32_t variable) {
    Certainty least = BOUND_ALWAYS, most = BOUND_NEVER;
    for (size_t i = 0; i < node->inputs.count; i++) {
        const Certainty own = node_binds(node->inputs.items[i], variable);
        least = MIN(least, own);
        most = MAX(most, node->kind == NODE_LEFT_JOIN && i ? MIN(own, BOUND_MAYBE) : own);
    }
    return node->kind == NODE_UNION && least != BOUND_ALWAYS ? MIN(most, BOUND_MAYBE) : most;
}

static Certainty column_certainty(const Node *node, size_t column) {
    const Expression *value =
        column < node->expressions.count ? node->expressions.items[column] : NULL;
    if (node->kind == NODE_PROJECT)
        return slot_certainty(node->inputs.items[0], node->outputs.items[column]);
    if (value && (node->kind == NODE_EXTEND || node->kind == NODE_GROUP))
        return value->op == OP_COUNT ? BOUND_ALWAYS
               : value->op == OP_SLOT
                   ? MAX(slot_certainty(node->inputs.items[0], value->slot), BOUND_MAYBE)
                   : BOUND_MAYBE;
    if (node->kind != NODE_VALUES && node->kind != NODE_TRIPLES)
        return inputs_bind(node, node->columns.items[column].variable);
    for (size_t row = 0; node->kind == NODE_VALUES && row < node->count; row++)
        if (!node->outputs.items[row * node->columns.count + column].term[0])
            return BOUND_MAYBE;
    return BOUND_ALWAYS;
}

Certainty node_binds(const Node *node, uint32_t variable) {
    if (is_pattern(node))
        return slot_is(node->s, variable) || slot_is(node->p, variable) ||
                       slot_is(node->o, variable)
                   ? BOUND_ALWAYS
                   : BOUND_NEVER;
    const size_t column = place_of(&node->columns, variable);
    if (column < node->columns.count)
        return column_certainty(node, column);
    const bool passes = node->kind == NODE_GROUP
                            ? place_of(&node->outputs, variable) < node->outputs.count
                            : node->kind == NODE_JOIN || node->kind == NODE_LEFT_JOIN ||
                                  node->kind == NODE_UNION || node->kind == NODE_EXTEND;
    return passes ? inputs_bind(node, variable) : BOUND_NEVER;
}

bool node_has_end(const Node *node, uint32_t variable) {
    return is_pattern(node) && (node->kind == NODE_EDGE || node->route.least > 0) &&
           (slot_is(node->s, variable) || slot_is(node->o, variable));
}

typedef struct {
    void (*visit)(Slot *slot, void *context);
    void *context;
} SlotVisit;

static void visit_node(const Node *node, SlotVisit visit);

static void visit_expression(const Expression *expression, SlotVisit visit) {
    if (expression->op == OP_SLOT)
        visit.visit((Slot *)&expression->slot, visit.context);
    if (expression->pattern)
        visit_node(expression->pattern, visit);
    for (size_t i = 0; i < expression->arguments.count; i++)
        visit_expression(expression->arguments.items[i], visit);
}

static void visit_own(const Node *node, const Expression *skipped, SlotVisit visit) {
    const Slot *const ends[] = {&node->s, &node->p, &node->o};
    for (size_t i = 0; is_pattern(node) && i < COUNT_OF(ends); i++)
        visit.visit((Slot *)ends[i], visit.context);
    for (size_t i = 0; i < node->outputs.count; i++)
        visit.visit(&node->outputs.items[i], visit.context);
    for (size_t i = 0; i < node->columns.count; i++)
        visit.visit(&node->columns.items[i], visit.context);
    for (size_t i = 0; i < node->conditions.count; i++)
        if (node->conditions.items[i] != skipped)
            visit_expression(node->conditions.items[i], visit);
    for (size_t i = 0; i < node->expressions.count; i++)
        visit_expression(node->expressions.items[i], visit);
}

static void visit_node(const Node *node, SlotVisit visit) {
    visit_own(node, NULL, visit);
    for (size_t i = 0; i < node->inputs.count; i++)
        visit_node(node->inputs.items[i], visit);
}

static void mark(Slot *slot, void *variables) {
    if (!slot->term)
        ((bool *)variables)[slot->variable] = true;
}

void expression_mark(const Expression *expression, bool *variables) {
    visit_expression(expression, (SlotVisit){mark, variables});
}

void node_mark(const Node *node, bool *variables) {
    visit_node(node, (SlotVisit){mark, variables});
}

void node_mark_own(const Node *node, bool *variables) {
    visit_own(node, NULL, (SlotVisit){mark, variables});
}

Needs needs_of_answer(Arena *arena, const Query *query) {
    bool *variables = ARENA_NEW(arena, bool, query->variable_count);
    for (size_t i = 0; i < query->width; i++)
        variables[query->columns[i].variable] = true;
    return (Needs){variables, query->variable_count, query->ask};
}

static bool *copy_of(Arena *arena, uint32_t variable_count, Needs needs) {
    return memcpy(ARENA_NEW(arena, bool, variable_count), needs.variables, needs.count);
}

static bool any_varies(const Expressions *list) {
    for (size_t i = 0; i < list->count; i++)
        if (expression_varies(list->items[i]))
            return true;
    return false;
}

bool expression_varies(const Expression *expression) {
    return (expression->function && expression->function->varies) ||
           any_varies(&expression->arguments);
}

Needs needs_of_input(Arena *arena, uint32_t variable_count, const Node *node, Needs needs,
                     size_t input) {
    const NodeKind kind = node->kind;
    const bool joins = kind == NODE_JOIN || kind == NODE_LEFT_JOIN;
    if (kind == NODE_UNION)
        return needs;
    /* Even past a projection: in EXISTS, a variable may be given from outside. */
    bool *variables = copy_of(arena, variable_count, needs);
    node_mark_own(node, variables);
    for (size_t i = 0; joins && i < node->inputs.count; i++)
        if (i != input)
            node_mark(node->inputs.items[i], variables);
    const bool counts = kind == NODE_GROUP || kind == NODE_SLICE ||
                        any_varies(&node->expressions) || any_varies(&node->conditions);
    return (Needs){variables, variable_count,
                   kind == NODE_DISTINCT || kind == NODE_CLOSURE || (needs.is_set && !counts)};
}

Needs needs_of_condition(Arena *arena, uint32_t variable_count, const Node *node, Needs needs,
                         const Expression *condition) {
    bool *variables = copy_of(arena, variable_count, needs);
    visit_own(node, condition, (SlotVisit){mark, variables});
    for (size_t i = 0; i < node->inputs.count; i++)
        node_mark(node->inputs.items[i], variables);
    return (Needs){variables, variable_count, true};
}

Slots needs_columns(Arena *arena, const Node *node, Needs needs) {
    Slots columns = {0};
    for (uint32_t variable = 0; variable < needs.count; variable++)
        if (needs.variables[variable] && node_binds(node, variable))
            ARENA_PUSH(arena, columns, (Slot){.variable = variable});
    return columns;
}

static void replace(Slot *slot, void *context) {
    const Slot *pair = context;
    if (slot_is(*slot, pair[0].variable))
        *slot = pair[1];
}

void node_rename(Node *node, uint32_t variable, Slot replacement) {
    visit_node(node, (SlotVisit){replace, (Slot[]){{.variable = variable}, replacement}});
}

static Expressions copy_expressions(Arena *arena, const Expressions *list) {
    Expressions copies = {0};
    for (size_t i = 0; i < list->count; i++) {
        Expression *copy = ARENA_NEW(arena, Expression, 1);
        *copy = *list->items[i];
        copy->arguments = copy_expressions(arena, &copy->arguments);
        copy->pattern = copy->pattern ? node_copy(arena, copy->pattern) : NULL;
        ARENA_PUSH(arena, copies, copy);
    }
    return copies;
}

static Slots copy_slots(Arena *arena, const Slots *slots) {
    Slots copies = {0};
    for (size_t i = 0; i < slots->count; i++)
        ARENA_PUSH(arena, copies, slots->items[i]);
    return copies;
}

Node *node_copy(Arena *arena, const Node *node) {
    Node *copy = ARENA_NEW(arena, Node, 1);
    *copy = *node;
    copy->inputs = (Nodes){0};
    for (size_t i = 0; i < node->inputs.count; i++)
        ARENA_PUSH(arena, copy->inputs, node_copy(arena, node->inputs.items[i]));
    copy->conditions = copy_expressions(arena, &node->conditions);
    copy->expressions = copy_expressions(arena, &node->expressions);
    copy->outputs = copy_slots(arena, &node->outputs);
    copy->columns = copy_slots(arena, &node->columns);
    return copy;
}
