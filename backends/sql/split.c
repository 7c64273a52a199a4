#include "backends/sql/split.h"

#include "backends/sql/abilities.h"
#include "datasets/vocabulary.h"

static bool is_not_of_the_data(const Node *node, void *unused) {
    (void)unused;
    return node->kind != NODE_EDGE && node->kind != NODE_WALK;
}

static bool reads_tables(const Node *node) {
    return !node_visit_all(node, is_not_of_the_data, NULL);
}

static bool matches_no_type(const Node *node, void *unused) {
    (void)unused;
    return node->kind != NODE_EDGE || (node->p.term && !text_equal(node->p.term, RDF_TYPE));
}

static bool must_come_apart(const Split *split, const Node *node) {
    return split->types_apart && node->kind != NODE_EDGE &&
           !node_visit_all(node, matches_no_type, NULL);
}

static bool share_a_variable(Setting setting, const Node *a, const Node *b) {
    for (uint32_t variable = 0; variable < setting.variable_count; variable++)
        if (node_binds(a, variable) && node_binds(b, variable))
            return true;
    return false;
}

/* Moves into a new join, from the input `first` on, all that the engine can join with that one.
 * Unless that is the whole, unconnected ones stay apart: the client has what connects them. */
static void gather(Setting setting, Node *join, size_t first, bool is_whole) {
    Node *group = ARENA_NEW(setting.arena, Node, 1);
    group->kind = NODE_JOIN;
    ARENA_PUSH(setting.arena, group->inputs, join->inputs.items[first]);
    join->inputs.items[first] = group;
    for (size_t i = first + 1; i < join->inputs.count; i++) {
        Node *other = join->inputs.items[i];
        bool fits =
            (is_whole || share_a_variable(setting, group, other)) && engine_can_run(setting, other);
        for (size_t j = 0; fits && j < group->inputs.count; j++)
            fits = engine_can_join(setting, group->inputs.items[j], other);
        if (!fits)
            continue;
        ARENA_PUSH(setting.arena, group->inputs, other);
        ARRAY_REMOVE(join->inputs, i);
        i = first;
    }
}

static bool has_all_for(Setting setting, const Node *join, const Node *group,
                        const Expression *condition) {
    bool *mentioned = ARENA_NEW(setting.arena, bool, setting.variable_count);
    expression_mark(condition, mentioned);
    for (uint32_t variable = 0; variable < setting.variable_count; variable++) {
        if (!mentioned[variable] || node_binds(group, variable) == BOUND_ALWAYS)
            continue;
        bool is_elsewhere = setting.given && setting.given[variable];
        for (size_t i = 0; i < join->inputs.count; i++)
            is_elsewhere |=
                join->inputs.items[i] != group && node_binds(join->inputs.items[i], variable);
        if (is_elsewhere)
            return false;
    }
    return true;
}

static void regroup(Setting setting, Node *join) {
    const Setting alone = {setting.arena, setting.variable_count, NULL};
    bool is_whole = true;
    for (size_t i = 0; i < join->inputs.count; i++)
        is_whole &= engine_can_run(setting, join->inputs.items[i]);
    for (size_t i = 0; i < join->inputs.count; i++) {
        if (!engine_can_run(setting, join->inputs.items[i]))
            continue;
        gather(setting, join, i, is_whole);
        Node *group = join->inputs.items[i];
        for (size_t j = join->conditions.count; reads_tables(group) && j-- > 0;) {
            Expression *condition = join->conditions.items[j];
            if (!has_all_for(setting, join, group, condition) ||
                !engine_can_test(alone, group, condition))
                continue;
            ARENA_PUSH(setting.arena, group->conditions, condition);
            ARRAY_REMOVE(join->conditions, j);
        }
        if (group->inputs.count == 1 && group->conditions.count == 0)
            join->inputs.items[i] = group->inputs.items[0];
    }
}

static Node *fetch_of(Split *split, Arena *arena, Node *node, Needs needs) {
    Node *fetch = ARENA_NEW(arena, Node, 1);
    *fetch = (Node){NODE_FETCH, .columns = needs_columns(arena, node, needs),
                    .offset = split->parts.count};
    ARENA_PUSH(arena, fetch->inputs, node);
    ARENA_PUSH(arena, split->parts, (EnginePart){node, fetch->columns, needs, 0});
    return fetch;
}

static Node *divide(Split *split, Setting setting, Node *node, Needs needs);

static void divide_patterns(Split *split, Setting setting, const Node *node, Needs needs,
                            const Expression *top, Expression *part) {
    if (part->pattern)
        part->pattern =
            divide(split, setting_within(setting, node), part->pattern,
                   needs_of_condition(setting.arena, setting.variable_count, node, needs, top));
    for (size_t i = 0; i < part->arguments.count; i++)
        divide_patterns(split, setting, node, needs, top, part->arguments.items[i]);
}

static Node *divide(Split *split, Setting setting, Node *node, Needs needs) {
    if (!reads_tables(node))
        return node;
    const bool comes_apart = must_come_apart(split, node);
    if (!comes_apart && engine_can_run(setting, node))
        return fetch_of(split, setting.arena, node, needs);
    if (!comes_apart && node->kind == NODE_JOIN)
        regroup(setting, node);
    Setting inner = setting;
    inner.given = node->kind == NODE_PROJECT ? NULL : setting.given;
    for (size_t i = 0; i < node->inputs.count; i++)
        node->inputs.items[i] =
            divide(split, inner, node->inputs.items[i],
                   needs_of_input(setting.arena, setting.variable_count, node, needs, i));
    for (size_t i = 0; i < node->conditions.count; i++)
        divide_patterns(split, setting, node, needs, node->conditions.items[i],
                        node->conditions.items[i]);
    for (size_t i = 0; i < node->expressions.count; i++)
        divide_patterns(split, setting, node, needs, NULL, node->expressions.items[i]);
    if (split->parts.items && node->kind == NODE_SLICE &&
        node->inputs.items[0]->kind == NODE_FETCH && node->count != UINT64_MAX)
        split->parts.items[node->inputs.items[0]->offset].limit =
            MAX(node->offset + node->count, 1);
    return node;
}

Split split_query(Arena *arena, const Query *query, bool types_apart) {
    const Setting setting = {arena, query->variable_count, NULL};
    const Needs needs = needs_of_answer(arena, query);
    Split split = {.types_apart = types_apart};
    if ((query->width || query->ask) && reads_tables(query->root) &&
        !must_come_apart(&split, query->root) && engine_can_run(setting, query->root))
        ARENA_PUSH(arena, split.parts,
                   (EnginePart){query->root, {(Slot *)query->columns, query->width, 0}, needs, 0});
    else
        split.client = divide(&split, setting, node_copy(arena, query->root), needs);
    return split;
}

static void note_name(Strings *names, const char *name) {
    if (name && !strings_contain(names, name))
        strings_add(names, "%s", name);
}

static void note_operators(const Node *node, Strings *names);

static void note_patterns(const Expressions *list, Strings *names) {
    for (size_t i = 0; i < list->count; i++) {
        note_patterns(&list->items[i]->arguments, names);
        if (list->items[i]->pattern) {
            note_operators(list->items[i]->pattern, names);
            note_name(names, "exists");
        }
    }
}

static void note_operators(const Node *node, Strings *names) {
    static const char *const operators[NODE_FETCH + 1] = {
        [NODE_CLOSURE] = "path",     [NODE_LEFT_JOIN] = "optional", [NODE_UNION] = "union",
        [NODE_EXTEND] = "bind",      [NODE_VALUES] = "values",      [NODE_GROUP] = "group",
        [NODE_ORDER] = "order",      [NODE_DISTINCT] = "distinct",  [NODE_SLICE] = "limit",
        [NODE_TRIPLES] = "construct"};
    for (size_t i = 0; node->kind != NODE_FETCH && i < node->inputs.count; i++)
        note_operators(node->inputs.items[i], names);
    note_name(names,
              node->kind == NODE_JOIN && node->inputs.count > 1 ? "join" : operators[node->kind]);
    note_name(names, node->conditions.count ? "filter" : NULL);
    note_patterns(&node->conditions, names);
    note_patterns(&node->expressions, names);
}

void split_name_operators(const Split *split, Buffer *out) {
    Strings names = {0};
    if (split->client)
        note_operators(split->client, &names);
    for (size_t i = 0; i < names.count; i++)
        buffer_printf(out, "%s%s", i ? ", " : "", names.items[i]);
    strings_free(&names);
}
