#include "workloads/simplify/rules.h"

#include "datasets/analysis/path_set.h"
#include "datasets/values/compare.h"

static bool *new_set(Query *query) {
    return ARENA_NEW(&query->arena, bool, query->variable_count);
}

/* Is each marked variable either always bound by `core`, or of no interest to `others`? */
static bool is_sealed(const Query *query, const bool *marked, const Node *core, Needs others) {
    for (uint32_t variable = 0; variable < query->variable_count; variable++)
        if (marked[variable] && needs_variable(others, (Slot){.variable = variable}) &&
            node_binds(core, variable) != BOUND_ALWAYS)
            return false;
    return true;
}

static bool is_flat(const Node *node) {
    bool flat = node->kind == NODE_EDGE || node->kind == NODE_WALK || node->kind == NODE_JOIN;
    for (size_t i = 0; flat && i < node->inputs.count; i++)
        flat = is_flat(node->inputs.items[i]);
    return flat;
}

static bool conditions_can_rise(Query *query, const Node *inner, Needs outside) {
    bool *marked = new_set(query);
    for (size_t i = 0; i < inner->conditions.count; i++) {
        if (expression_varies(inner->conditions.items[i]))
            return false;
        expression_mark(inner->conditions.items[i], marked);
    }
    for (size_t i = 0; i < inner->inputs.count; i++)
        if (inner->inputs.items[i]->kind == NODE_JOIN &&
            !conditions_can_rise(query, inner->inputs.items[i], outside))
            return false;
    return is_sealed(query, marked, inner, outside);
}

/* A subquery's own variables have their own numbers, so a plain projection only keeps out what
 * EXISTS gives from outside. A DISTINCT that the user wrote may be there for speed. */
static bool is_needless(Query *query, const Node *wrapper, Needs outside) {
    if (wrapper->kind != NODE_DISTINCT && wrapper->kind != NODE_PROJECT)
        return false;
    const Node *inner = wrapper->inputs.items[0];
    if (wrapper->kind == NODE_DISTINCT)
        return outside.is_set && inner->kind == NODE_JOIN;
    for (size_t i = 0; i < wrapper->columns.count; i++)
        if (!slot_is(wrapper->outputs.items[i], wrapper->columns.items[i].variable))
            return false;
    return is_flat(inner) && conditions_can_rise(query, inner, outside);
}

bool flatten_join(Query *query, Node *join, Needs needs) {
    for (size_t i = 0; i < join->inputs.count; i++) {
        const Node *inner = join->inputs.items[i];
        if (inner->kind != NODE_JOIN && inner->kind != NODE_PROJECT && inner->kind != NODE_DISTINCT)
            continue;
        const Needs outside = needs_of_input(&query->arena, query->variable_count, join, needs, i);
        const bool is_alone = join->inputs.count == 1;
        if (inner->kind == NODE_JOIN ? !is_alone && !conditions_can_rise(query, inner, outside)
                                     : !is_needless(query, inner, outside))
            continue;
        const Nodes given = join->inputs;
        join->inputs = (Nodes){0};
        for (size_t j = 0; j < given.count; j++)
            for (size_t k = 0; k < (j == i ? inner->inputs.count : 1); k++)
                ARENA_PUSH(&query->arena, join->inputs,
                           j == i ? inner->inputs.items[k] : given.items[j]);
        for (size_t j = 0; j < inner->conditions.count; j++)
            node_filter(query, join, inner->conditions.items[j]);
        return true;
    }
    return false;
}

bool join_before_optional(Query *query, Node *join) {
    for (size_t i = 0; join->inputs.count > 1 && i < join->inputs.count; i++) {
        Node *optional = join->inputs.items[i];
        if (optional->kind != NODE_LEFT_JOIN)
            continue;
        bool *marked = new_set(query), *others = new_set(query);
        Node *left = node_join(query, optional->inputs.items[0], NULL);
        node_mark_own(optional, marked);
        node_mark(optional->inputs.items[1], marked);
        for (size_t j = 0; j < join->inputs.count; j++)
            if (j != i) {
                node_mark(join->inputs.items[j], others);
                ARENA_PUSH(&query->arena, left->inputs, join->inputs.items[j]);
            }
        if (!is_sealed(query, marked, optional->inputs.items[0],
                       (Needs){others, query->variable_count, false}))
            continue;
        optional->inputs.items[0] = left;
        join->inputs.items[0] = optional;
        join->inputs.count = 1;
        return true;
    }
    return false;
}

static bool is_resource(const Node *join, Slot slot) {
    for (size_t i = 0; !slot.term && i < join->inputs.count; i++) {
        const Node *edge = join->inputs.items[i];
        if (edge->kind == NODE_EDGE &&
            (slot_is(edge->s, slot.variable) || slot_is(edge->p, slot.variable)))
            return true;
    }
    return slot.term && !term_is_literal(slot.term);
}

/* A string is no other term's equal, but it may be unknown whether it is unequal. */
static bool has_one_spelling(const Node *join, Slot slot, Operator op) {
    const TermFamily family = slot.term ? term_family(text_of(slot.term)) : FAMILY_UNBOUND;
    return is_resource(join, slot) || family == FAMILY_TAGGED ||
           (op == OP_EQUAL && (family == FAMILY_STRING || family == FAMILY_UNKNOWN));
}

static bool is_plain_search(const Expression *condition) {
    const Slot *pattern = expression_slot(condition, 1);
    return condition->op == OP_CALL && text_equal(condition->function->name, "REGEX") &&
           condition->arguments.count == 2 && pattern && pattern->term &&
           function_takes_string(text_of(pattern->term)) &&
           !strpbrk(pattern->term, "\\^$.|?*+()[]{}");
}

static void add_sharpened(Query *query, Node *join, Expression *condition) {
    const Operator op = condition->op;
    const Slot *a = expression_slot(condition, 0), *b = expression_slot(condition, 1);
    for (size_t i = 0; op == OP_AND && i < condition->arguments.count; i++)
        add_sharpened(query, join, condition->arguments.items[i]);
    if ((op == OP_EQUAL || op == OP_UNEQUAL) && a && b &&
        (has_one_spelling(join, *a, op) || has_one_spelling(join, *b, op)))
        condition = expression_of_two(&query->arena, op == OP_EQUAL ? OP_SAME : OP_DIFFERENT,
                                      a->term ? *b : *a, a->term ? *a : *b);
    if (is_plain_search(condition))
        condition = expression_apply(&query->arena, OP_CONTAINS, condition->arguments.items[0],
                                     condition->arguments.items[1]);
    if (op != OP_AND)
        ARENA_PUSH(&query->arena, join->conditions, condition);
}

void sharpen_conditions(Query *query, Node *join) {
    const Expressions given = join->conditions;
    join->conditions = (Expressions){0};
    for (size_t i = 0; i < given.count; i++)
        add_sharpened(query, join, given.items[i]);
}

void lower_conditions(Query *query, Node *optional) {
    sharpen_conditions(query, optional);
    for (size_t i = optional->conditions.count; i-- > 0;) {
        Expression *condition = optional->conditions.items[i];
        bool *marked = new_set(query), *left = new_set(query);
        expression_mark(condition, marked);
        node_mark(optional->inputs.items[0], left);
        if (expression_varies(condition) || !is_sealed(query, marked, optional->inputs.items[1],
                                                       (Needs){left, query->variable_count, false}))
            continue;
        optional->inputs.items[1] =
            node_filter(query, node_join(query, optional->inputs.items[1], NULL), condition);
        ARRAY_REMOVE(optional->conditions, i);
    }
}

bool merge_variables(Query *query, Node *join, Needs needs) {
    for (size_t i = 0; is_flat(join) && i < join->conditions.count; i++) {
        const Expression *condition = join->conditions.items[i];
        const Slot *a = expression_slot(condition, 0), *b = expression_slot(condition, 1);
        if (condition->op != OP_SAME || !a || !b || a->term || b->term ||
            node_binds(join, a->variable) != BOUND_ALWAYS ||
            node_binds(join, b->variable) != BOUND_ALWAYS)
            continue;
        const Slot kept = needs_variable(needs, *b) ? *b : *a,
                   gone = needs_variable(needs, *b) ? *a : *b;
        ARRAY_REMOVE(join->conditions, i);
        node_rename(join, gone.variable, kept);
        if (needs_variable(needs, gone) && gone.variable != kept.variable) {
            Node *inner = node_new(query, NODE_JOIN);
            *inner = *join;
            *join = *node_join(
                query, node_extend(query, inner, gone, expression_of(&query->arena, kept)), NULL);
        }
        return true;
    }
    return false;
}

/* Of an edge with a constant predicate, or of a path. Anything else has no steps. */
static Route steps_of(Query *query, const Node *node) {
    if (node->kind == NODE_EDGE && node->p.term)
        return (Route){query_steps(query, &node->p.term, 1), 1, 1, 1};
    return node->kind == NODE_WALK && node->route.most == 1 ? node->route : (Route){0};
}

static bool is_only_between(Query *query, const Node *join, size_t first, size_t second) {
    const Slot middle = join->inputs.items[first]->o;
    bool *marked = NEW(bool, query->variable_count);
    node_mark_own(join, marked);
    for (size_t i = 0; i < join->inputs.count; i++)
        if (i != first && i != second)
            node_mark(join->inputs.items[i], marked);
    const bool is_private = !marked[middle.variable];
    free(marked);
    return is_private && !slot_is(join->inputs.items[first]->s, middle.variable) &&
           !slot_is(join->inputs.items[second]->o, middle.variable);
}

bool join_chain(Query *query, Node *join, Needs needs) {
    Node **inputs = join->inputs.items;
    const size_t count = needs.is_set ? join->inputs.count : 0;
    for (size_t pair = 0; count && pair < count * count; pair++) {
        const size_t i = pair / count, j = pair % count;
        const Slot middle = inputs[i]->o;
        if (i == j || middle.term || needs_variable(needs, middle) ||
            !slot_is(inputs[j]->s, middle.variable))
            continue;
        const Route first = steps_of(query, inputs[i]), second = steps_of(query, inputs[j]);
        const size_t length = first.step_count + second.step_count;
        if (!first.step_count || !second.step_count || length > LONGEST_PATH ||
            !is_only_between(query, join, i, j))
            continue;
        Step *steps = ARENA_NEW(&query->arena, Step, length);
        memcpy(steps, first.steps, first.step_count * sizeof *steps);
        memcpy(steps + first.step_count, second.steps, second.step_count * sizeof *steps);
        inputs[i] = node_walk(query, inputs[i]->s, (Route){steps, length, 1, 1}, inputs[j]->o);
        ARRAY_REMOVE(join->inputs, j);
        return true;
    }
    return false;
}
