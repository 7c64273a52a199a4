#include "workloads/languages/sparql/groups.h"

#include "workloads/languages/sparql/expressions.h"
#include "workloads/languages/sparql/triples.h"
#include "workloads/scope.h"

static bool read_cell(Sparql *sparql, Node *values) {
    Slot cell = slot_of("");
    if (!scanner_keyword(sparql->scanner, "UNDEF") &&
        (!(sparql_at_term(sparql) || sparql_unexpected(sparql, "a term or UNDEF")) ||
         !sparql_term(sparql, &cell)))
        return false;
    ARENA_PUSH(sparql->arena, values->outputs, cell);
    return true;
}

static bool read_value_column(Sparql *sparql, Node *values) {
    Slot variable = {0};
    if (!sparql_variable(sparql, &variable))
        return false;
    if (node_binds(values, variable.variable))
        return SYNTAX_ERROR(sparql->scanner, "?%s stands twice in VALUES",
                            sparql_name_of(sparql, variable));
    ARENA_PUSH(sparql->arena, values->columns, variable);
    return true;
}

bool sparql_read_values(Sparql *sparql, Node **values) {
    Scanner *scanner = sparql->scanner;
    *values = node_new(sparql->query, NODE_VALUES);
    const bool has_brackets = scanner_accept(scanner, "(");
    bool ok = has_brackets || read_value_column(sparql, *values);
    while (ok && has_brackets && !scanner_accept(scanner, ")"))
        ok = read_value_column(sparql, *values);
    for (ok = ok && scanner_expect(scanner, "{"); ok && !scanner_accept(scanner, "}");
         (*values)->count++) {
        ok = !has_brackets || scanner_expect(scanner, "(");
        for (size_t i = 0; ok && i < (*values)->columns.count; i++)
            ok = read_cell(sparql, *values);
        ok = ok && (!has_brackets || scanner_expect(scanner, ")"));
    }
    return ok;
}

bool sparql_read_binding(Sparql *sparql, Expression **value, Slot *variable, const char **place) {
    if (!sparql_read_expression(sparql, value) || !sparql_expect_keyword(sparql, "AS"))
        return false;
    scanner_peek(sparql->scanner);
    *place = sparql->scanner->at;
    return sparql_variable(sparql, variable) && scanner_expect(sparql->scanner, ")");
}

bool sparql_extend(Sparql *sparql, Node **node, Slot variable, Expression *value,
                   const char *place) {
    if (node_binds(*node, variable.variable)) {
        sparql->scanner->at = place;
        return SYNTAX_ERROR(sparql->scanner, "?%s already has a value here",
                            sparql_name_of(sparql, variable));
    }
    *node = node_extend(sparql->query, *node, variable, value);
    return true;
}

/* Each function here adds to the pattern's join, or replaces it by one of what it makes of it. */

static void go_on_from(Sparql *sparql, Node *node) {
    sparql->pattern.join = node_join(sparql->query, node, NULL);
}

static bool read_bind(Sparql *sparql) {
    Expression *value = NULL;
    Slot variable = {0};
    const char *place = NULL;
    Node *node = sparql->pattern.join;
    node = node->inputs.count == 1 && node->inputs.items[0]->kind == NODE_EXTEND
               ? node->inputs.items[0]
               : node;
    if (!scanner_expect(sparql->scanner, "(") ||
        !sparql_read_binding(sparql, &value, &variable, &place) ||
        !sparql_extend(sparql, &node, variable, value, place))
        return false;
    go_on_from(sparql, node);
    return true;
}

static bool read_optional(Sparql *sparql) {
    Node *right = NULL;
    if (!sparql_read_group(sparql, &right))
        return false;
    Node *optional = node_join(sparql->query, sparql->pattern.join, right);
    optional->kind = NODE_LEFT_JOIN;
    optional->conditions = right->conditions;
    right->conditions = (Expressions){0};
    go_on_from(sparql, optional);
    return true;
}

/* Adds to `test` that the two do not differ, and to `overlap` that both have a value. */
static void compare_if_bound(Sparql *sparql, Slot left, Slot right, Node *test,
                             Expression *overlap) {
    Arena *arena = sparql->arena;
    Expression *both = expression_apply(
        arena, OP_AND, expression_apply(arena, OP_BOUND, expression_of(arena, left), NULL),
        expression_apply(arena, OP_BOUND, expression_of(arena, right), NULL));
    node_filter(sparql->query, test,
                expression_apply(arena, OP_OR, expression_apply(arena, OP_NOT, both, NULL),
                                 expression_of_two(arena, OP_SAME, left, right)));
    ARENA_PUSH(arena, overlap->arguments, both);
}

/* MINUS is NOT EXISTS, once its side shares only those variables that both sides always bind. */
static bool read_minus(Sparql *sparql) {
    Query *query = sparql->query;
    Node *left = sparql->pattern.join, *right = NULL;
    if (!sparql_read_group(sparql, &right))
        return false;
    Node *rows = node_over(query, NODE_PROJECT, right, (Slots){0}),
         *test = node_join(query, rows, NULL);
    Expression *overlap = expression_apply(sparql->arena, OP_OR, NULL, NULL);
    bool *mentioned = ARENA_NEW(sparql->arena, bool, query->variable_count),
         always_overlaps = false;
    node_mark(right, mentioned);
    for (size_t i = 0; i < sparql->names->slots.count; i++) {
        const Slot variable = sparql->names->slots.items[i];
        if (!mentioned[variable.variable])
            continue;
        const Certainty shared =
            MIN(node_binds(left, variable.variable), node_binds(right, variable.variable));
        const Slot own = shared == BOUND_ALWAYS ? variable : query_variable(query);
        node_rename(right, variable.variable, own);
        always_overlaps |= shared == BOUND_ALWAYS;
        if (shared == BOUND_MAYBE)
            compare_if_bound(sparql, variable, own, test, overlap);
        if (shared != BOUND_NEVER)
            ARENA_PUSH(sparql->arena, rows->columns, own);
    }
    if (rows->columns.count == 0)
        return true;
    *rows = *node_over(query, NODE_PROJECT, right, rows->columns);
    Expression *exists = expression_apply(sparql->arena, OP_EXISTS, NULL, NULL);
    exists->pattern = always_overlaps ? test : node_filter(query, test, overlap);
    go_on_from(sparql,
               node_filter(query, left, expression_apply(sparql->arena, OP_NOT, exists, NULL)));
    return true;
}

static bool read_union(Sparql *sparql) {
    Node *united = node_new(sparql->query, NODE_UNION), *group = NULL;
    do {
        if (!sparql_read_group(sparql, &group))
            return false;
        ARENA_PUSH(sparql->arena, united->inputs, group);
    } while (scanner_keyword(sparql->scanner, "UNION"));
    pattern_add(&sparql->pattern, united->inputs.count > 1 ? united : group);
    return true;
}

static bool read_inline_values(Sparql *sparql) {
    Node *values = NULL;
    if (!sparql_read_values(sparql, &values))
        return false;
    pattern_add(&sparql->pattern, values);
    return true;
}

typedef struct {
    const char *keyword;
    bool (*read)(Sparql *sparql);
} Element;

static const Element *element_ahead(Sparql *sparql) {
    static const Element elements[] = {{"", read_union},
                                       {"OPTIONAL", read_optional},
                                       {"MINUS", read_minus},
                                       {"BIND", read_bind},
                                       {"VALUES", read_inline_values}};
    for (size_t i = 1; i < COUNT_OF(elements); i++)
        if (scanner_at_keyword(sparql->scanner, elements[i].keyword))
            return &elements[i];
    return scanner_peek(sparql->scanner) == '{' ? elements : NULL;
}

static void end_basic_pattern(Sparql *sparql) {
    sparql->basic_pattern = ++sparql->basic_patterns;
}

static bool read_element(Sparql *sparql, Expressions *filters) {
    Scanner *scanner = sparql->scanner;
    const Element *element = element_ahead(sparql);
    Expression *filter = NULL;
    if (element) {
        scanner_take(scanner, strlen(element->keyword));
        const bool ok = pattern_has_room(&sparql->pattern) && element->read(sparql);
        end_basic_pattern(sparql);
        return ok;
    }
    if (!scanner_keyword(scanner, "FILTER"))
        return sparql_read_triples(sparql) &&
               (char_in(scanner_peek(scanner), ".}") || element_ahead(sparql) ||
                scanner_at_keyword(scanner, "FILTER") || sparql_unexpected(sparql, "'.' or '}'"));
    if (!pattern_has_room(&sparql->pattern) || !sparql_read_filter(sparql, &filter))
        return false;
    ARENA_PUSH(sparql->arena, *filters, filter);
    return true;
}

static bool read_elements(Sparql *sparql) {
    Expressions filters = {0};
    if (scanner_at_keyword(sparql->scanner, "SELECT")) {
        Node *rows = NULL;
        if (!sparql->read_subquery(sparql, &rows))
            return false;
        pattern_add(&sparql->pattern, rows);
        return scanner_accept(sparql->scanner, "}") || sparql_unexpected(sparql, "'}'");
    }
    while (!scanner_accept(sparql->scanner, "}")) {
        if (!read_element(sparql, &filters))
            return false;
        scanner_accept(sparql->scanner, ".");
    }
    sparql->pattern.join->conditions = filters;
    return true;
}

bool sparql_read_group(Sparql *sparql, Node **group) {
    if (!scanner_accept(sparql->scanner, "{"))
        return sparql_unexpected(sparql, "'{'");
    Node *outer = sparql->pattern.join, *aggregates = sparql->group;
    sparql->pattern.join = node_new(sparql->query, NODE_JOIN);
    sparql->group = NULL;
    end_basic_pattern(sparql);
    const bool ok = scanner_nest(sparql->scanner) && pattern_has_room(&sparql->pattern) &&
                    read_elements(sparql);
    sparql->scanner->depth--;
    *group = sparql->pattern.join;
    sparql->pattern.join = outer;
    sparql->group = aggregates;
    return ok;
}
