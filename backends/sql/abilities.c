#include "backends/sql/abilities.h"

enum { MOST_VALUE_ROWS = 200 }; /* each is a SELECT */

static bool *mentioned_in(Setting setting, const Node *node) {
    bool *variables = ARENA_NEW(setting.arena, bool, setting.variable_count);
    node_mark(node, variables);
    return variables;
}

static bool is_term(const Expression *expression) {
    const Operator op = expression->op;
    return op == OP_SLOT ||
           (op >= OP_STR && op <= OP_LANG && is_term(expression->arguments.items[0]));
}

static bool is_test(const Expression *expression) {
    const Operator op = expression->op;
    const bool connects = op == OP_AND || op == OP_OR || op == OP_NOT;
    bool can = connects || op == OP_BOUND || op >= OP_IS_IRI;
    for (size_t i = 0; can && i < expression->arguments.count; i++)
        can = (connects ? is_test : is_term)(expression->arguments.items[i]);
    return can;
}

/* Is joining on the variable the same as putting its value in its place? */
static bool always_binds_within(Setting setting, const Node *node, uint32_t variable) {
    if (!mentioned_in(setting, node)[variable])
        return true;
    const Certainty certainty = node_binds(node, variable);
    if (node->kind == NODE_PROJECT)
        return certainty != BOUND_MAYBE;
    bool always = certainty == BOUND_ALWAYS;
    for (size_t i = 0; always && i < node->inputs.count; i++)
        always = always_binds_within(setting, node->inputs.items[i], variable);
    return always;
}

/* With `joins`, the engine itself joins it with what is given. */
static bool stands_alone(Setting setting, const Node *node, bool joins) {
    for (uint32_t variable = 0; setting.given && variable < setting.variable_count; variable++)
        if (setting.given[variable] &&
            (!always_binds_within(setting, node, variable) ||
             (joins && setting.given[variable] != BOUND_ALWAYS && node_binds(node, variable))))
            return false;
    return true;
}

bool engine_can_join(Setting setting, const Node *a, const Node *b) {
    if (a->kind <= NODE_CLOSURE && b->kind <= NODE_CLOSURE)
        return true;
    for (uint32_t variable = 0; variable < setting.variable_count; variable++)
        if (MIN(node_binds(a, variable), node_binds(b, variable)) == BOUND_MAYBE)
            return false;
    return true;
}

Setting setting_within(Setting setting, const Node *node) {
    Certainty *given = ARENA_NEW(setting.arena, Certainty, setting.variable_count);
    for (uint32_t variable = 0; variable < setting.variable_count; variable++) {
        given[variable] =
            MAX(setting.given ? setting.given[variable] : BOUND_NEVER, node_binds(node, variable));
        for (size_t i = 0; node->kind != NODE_JOIN && i < node->inputs.count; i++)
            if (!given[variable] && node_binds(node->inputs.items[i], variable))
                given[variable] = BOUND_MAYBE;
    }
    setting.given = given;
    return setting;
}

const Node *condition_pattern(const Expression *condition) {
    return (condition->op == OP_NOT ? condition->arguments.items[0] : condition)->pattern;
}

static bool runs(Setting setting, const Node *node);

static bool inputs_join(Setting setting, const Node *node) {
    for (size_t i = 0; i < node->inputs.count; i++)
        for (size_t j = 0; j < i; j++)
            if (!engine_can_join(setting, node->inputs.items[i], node->inputs.items[j]))
                return false;
    return true;
}

/* Only the pattern's outermost SELECT can see what is given. */
static bool runs_within(Setting setting, const Node *pattern) {
    const Setting alone = {setting.arena, setting.variable_count, NULL};
    if (pattern->kind != NODE_JOIN)
        return stands_alone(setting, pattern, true) && runs(alone, pattern);
    bool can = inputs_join(setting, pattern);
    for (size_t i = 0; can && i < pattern->inputs.count; i++)
        can = stands_alone(setting, pattern->inputs.items[i], true) &&
              runs(alone, pattern->inputs.items[i]);
    for (size_t i = 0; can && i < pattern->conditions.count; i++)
        can = engine_can_test(setting, pattern, pattern->conditions.items[i]);
    return can;
}

bool engine_can_test(Setting setting, const Node *join, const Expression *condition) {
    const Node *pattern = condition_pattern(condition);
    return pattern ? join->kind == NODE_JOIN && runs_within(setting_within(setting, join), pattern)
                   : is_test(condition);
}

static bool computes(const Node *node, const Expression *expression) {
    const Slot *counted = expression_slot(expression, 0);
    return node->kind == NODE_EXTEND
               ? expression->op == OP_SLOT
               : expression->op == OP_COUNT &&
                     expression->arguments.count == (counted && !counted->term);
}

static bool runs(Setting setting, const Node *node) {
    const NodeKind kind = node->kind;
    bool can = kind != NODE_ORDER && kind != NODE_SLICE && kind != NODE_TRIPLES &&
               (kind != NODE_VALUES || node->count <= MOST_VALUE_ROWS) &&
               (kind == NODE_UNION || inputs_join(setting, node));
    for (size_t i = 0; can && i < node->expressions.count; i++)
        can = computes(node, node->expressions.items[i]);
    for (size_t i = 0; can && i < node->conditions.count; i++)
        can = engine_can_test(setting, node, node->conditions.items[i]);
    for (size_t i = 0; can && i < node->inputs.count; i++)
        can = runs(setting, node->inputs.items[i]);
    return can;
}

bool engine_can_run(Setting setting, const Node *node) {
    return stands_alone(setting, node, false) &&
           runs((Setting){setting.arena, setting.variable_count, NULL}, node);
}
