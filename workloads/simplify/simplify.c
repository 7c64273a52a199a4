#include "workloads/simplify/simplify.h"

#include "workloads/simplify/rules.h"
#include "workloads/simplify/zero_steps.h"

enum { MOST_SPLITS = 15 }; /* each may copy a whole join */

typedef struct {
    Query *query;
    size_t splits;
} Simplifying;

static void simplify(Simplifying *simplifying, Node *node, Needs needs);

static void mark_ignored(Node *pattern, Needs needs) {
    Slot *ends[] = {&pattern->s, &pattern->o};
    for (size_t i = 0; i < 2; i++)
        ends[i]->ignored = needs.is_set && !ends[i]->term && !needs_variable(needs, *ends[i]) &&
                           !slot_is(*ends[1 - i], ends[i]->variable) &&
                           !slot_is(pattern->p, ends[i]->variable);
}

static void simplify_patterns(Simplifying *simplifying, const Node *node, Needs needs,
                              const Expression *top, const Expression *part) {
    Query *query = simplifying->query;
    if (part->pattern)
        simplify(simplifying, part->pattern,
                 needs_of_condition(&query->arena, query->variable_count, node, needs, top));
    for (size_t i = 0; i < part->arguments.count; i++)
        simplify_patterns(simplifying, node, needs, top, part->arguments.items[i]);
}

static void simplify_join(Simplifying *simplifying, Node *join, Needs needs) {
    Query *query = simplifying->query;
    for (bool changed = true; changed;) {
        while (flatten_join(query, join, needs)) {
        }
        sharpen_conditions(query, join);
        changed = join_before_optional(query, join) || merge_variables(query, join, needs);
        if (!changed &&
            (changed = split_zero_steps(query, join, needs, simplifying->splits < MOST_SPLITS)))
            simplifying->splits++;
    }
    while (join_chain(query, join, needs)) {
    }
}

static void simplify(Simplifying *simplifying, Node *node, Needs needs) {
    Query *query = simplifying->query;
    if (node->kind == NODE_EDGE || node->kind == NODE_WALK)
        mark_ignored(node, needs);
    else if (node->kind == NODE_JOIN)
        simplify_join(simplifying, node, needs);
    else if (node->kind == NODE_LEFT_JOIN)
        lower_conditions(query, node);
    for (size_t i = 0; i < node->inputs.count; i++)
        simplify(simplifying, node->inputs.items[i],
                 needs_of_input(&query->arena, query->variable_count, node, needs, i));
    for (size_t i = 0; i < node->conditions.count; i++)
        simplify_patterns(simplifying, node, needs, node->conditions.items[i],
                          node->conditions.items[i]);
    for (size_t i = 0; i < node->expressions.count; i++)
        simplify_patterns(simplifying, node, needs, NULL, node->expressions.items[i]);
    if (node->kind == NODE_JOIN && node->inputs.count == 1 && node->conditions.count == 0)
        *node = *node->inputs.items[0];
}

void query_simplify(Query *query) {
    Node *const roots[] = {query->root, query->with_repeats};
    for (size_t i = 0; i < COUNT_OF(roots) && roots[i]; i++)
        simplify(&(Simplifying){query, 0}, roots[i], needs_of_answer(&query->arena, query));
}
