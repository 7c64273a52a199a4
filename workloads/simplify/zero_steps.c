#include "workloads/simplify/zero_steps.h"

static bool must_be_split(const Node *node) {
    return node->route.least == 0 && (node->kind == NODE_CLOSURE ||
                                      (node->kind == NODE_WALK && !node->s.term && !node->o.term));
}

static Slots variables_of(Query *query, Slot s, Slot o) {
    Slots variables = {0};
    if (!s.term)
        ARENA_PUSH(&query->arena, variables, s);
    if (!o.term && !slot_is(s, o.variable))
        ARENA_PUSH(&query->arena, variables, o);
    return variables;
}

static Node *either(Query *query, Node *first, Node *second) {
    Node *united = node_join(query, first, second);
    united->kind = NODE_UNION;
    return united;
}

static Node *without_steps(Query *query, Slot s, Slot o) {
    Node *nodes = node_new(query, NODE_JOIN);
    if (s.term && o.term)
        return node_filter(query, nodes, expression_of_two(&query->arena, OP_SAME, s, o));
    if (!s.term && !o.term) {
        const Slot p = query_variable(query), other = query_variable(query);
        nodes =
            node_over(query, NODE_DISTINCT,
                      either(query, node_edge(query, s, p, other), node_edge(query, other, p, s)),
                      variables_of(query, s, s));
    }
    return !o.term && slot_is(s, o.variable)
               ? nodes
               : node_extend(query, nodes, o.term ? s : o,
                             expression_of(&query->arena, o.term ? o : s));
}

/* In a bag, only those pairs that the other case does not give. */
static Node *with_steps(Query *query, Node *path, Needs needs) {
    const Slot s = path->s, o = path->o;
    path->route.least = 1;
    if (path->route.most == 1) {
        Node *round = path->inputs.items[0];
        node_rename(round, path->outputs.items[0].variable, s);
        node_rename(round, path->outputs.items[1].variable, o);
        path = node_over(query, NODE_DISTINCT, node_join(query, round, NULL),
                         variables_of(query, s, o));
    }
    return needs.is_set
               ? path
               : node_filter(query, path, expression_of_two(&query->arena, OP_DIFFERENT, s, o));
}

/* The end that another input makes a node of the data, if all are edges and paths; or NULL. */
static const Slot *known_end(const Node *join, const Node *path) {
    const Slot *known = NULL;
    for (size_t i = 0; !path->s.term && !path->o.term && i < join->inputs.count; i++) {
        const Node *other = join->inputs.items[i];
        if (other->kind != NODE_EDGE && other->kind != NODE_WALK && other->kind != NODE_CLOSURE)
            return NULL;
        known = node_has_end(other, path->s.variable)   ? &path->s
                : node_has_end(other, path->o.variable) ? &path->o
                                                        : known;
    }
    return known;
}

static void split_join(Query *query, Node *join, size_t index, Slot known, Needs needs) {
    Node *path = join->inputs.items[index];
    const Slot other = slot_is(path->s, known.variable) ? path->o : path->s;
    Node *still = node_copy(&query->arena, join), *moving = node_new(query, NODE_JOIN);
    ARRAY_REMOVE(still->inputs, index);
    node_rename(still, other.variable, known);
    if (needs_variable(needs, other) && other.variable != known.variable)
        still = node_extend(query, still, other, expression_of(&query->arena, known));
    *moving = *join;
    moving->inputs.items[index] = with_steps(query, path, needs);
    *join = *node_join(query, either(query, still, moving), NULL);
}

bool split_zero_steps(Query *query, Node *join, Needs needs, bool may_copy) {
    for (size_t i = 0; i < join->inputs.count; i++) {
        Node *path = join->inputs.items[i];
        if (!must_be_split(path))
            continue;
        const Slot *known = may_copy ? known_end(join, path) : NULL;
        if (known) {
            split_join(query, join, i, *known, needs);
        } else {
            Node *still = without_steps(query, path->s, path->o);
            join->inputs.items[i] = either(query, still, with_steps(query, path, needs));
        }
        return true;
    }
    return false;
}
