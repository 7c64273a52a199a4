#include "workloads/languages/sparql/select.h"

#include "workloads/languages/sparql/expressions.h"
#include "workloads/languages/sparql/groups.h"
#include "workloads/scope.h"

static void collect_aggregates(Sparql *sparql, Selection *selection) {
    if (!selection->group)
        selection->group = node_new(sparql->query, NODE_GROUP);
    sparql->group = selection->group;
}

bool sparql_read_selection(Sparql *sparql, Selection *selection) {
    Scanner *scanner = sparql->scanner;
    selection->is_reduced = scanner_keyword(scanner, "REDUCED");
    selection->distinct = selection->is_reduced || scanner_keyword(scanner, "DISTINCT");
    if (scanner_accept(scanner, "*")) {
        selection->star = scanner->at - 1;
        return true;
    }
    collect_aggregates(sparql, selection);
    while (char_in(scanner_peek(scanner), "?$(")) {
        Selected item = {.place = scanner->at};
        if (!(scanner_accept(scanner, "(")
                  ? sparql_read_binding(sparql, &item.value, &item.variable, &item.place)
                  : sparql_variable(sparql, &item.variable)) ||
            !pattern_has_room(&sparql->pattern))
            return false;
        ARENA_PUSH(sparql->arena, selection->items, item);
    }
    return selection->items.count ||
           sparql_unexpected(sparql, "variables, '*' or (expression AS ?name)");
}

static bool has_variable(const Slots *slots, Slot variable) {
    for (size_t i = 0; i < slots->count; i++)
        if (slot_is(slots->items[i], variable.variable))
            return true;
    return false;
}

static Slots variables_in_scope(Sparql *sparql, const Node *node) {
    Slots variables = {0};
    for (size_t i = 0; i < sparql->names->slots.count; i++)
        if (node_binds(node, sparql->names->slots.items[i].variable))
            ARENA_PUSH(sparql->arena, variables, sparql->names->slots.items[i]);
    return variables;
}

static bool read_key(Sparql *sparql, Node *group, Node **rows) {
    Scanner *scanner = sparql->scanner;
    Expression *value = expression_of(sparql->arena, (Slot){0});
    const bool is_bracketed = scanner_accept(scanner, "(");
    if (!(is_bracketed                 ? sparql_read_expression(sparql, &value)
          : sparql_at_variable(sparql) ? sparql_variable(sparql, &value->slot)
                                       : sparql_read_constraint(sparql, &value)))
        return false;
    const bool is_named = is_bracketed && scanner_keyword(scanner, "AS"),
               is_plain = value->op == OP_SLOT && !value->slot.term;
    const char *place = scanner->at;
    Slot key = is_plain ? value->slot : query_variable(sparql->query);
    if ((is_named && !sparql_variable(sparql, &key)) ||
        (is_bracketed && !scanner_expect(scanner, ")")))
        return false;
    if (!has_variable(&group->outputs, key))
        ARENA_PUSH(sparql->arena, group->outputs, key);
    return (is_plain && slot_is(value->slot, key.variable)) ||
           sparql_extend(sparql, rows, key, value, place);
}

static bool read_keys(Sparql *sparql, Node *group, Node **rows) {
    if (!scanner_keyword(sparql->scanner, "GROUP"))
        return true;
    bool ok = sparql_expect_keyword(sparql, "BY");
    do
        ok = ok && read_key(sparql, group, rows) && pattern_has_room(&sparql->pattern);
    while (ok && (sparql_at_variable(sparql) || sparql_at_constraint(sparql)));
    return ok;
}

static bool read_having(Sparql *sparql, Expressions *conditions) {
    for (bool more = scanner_keyword(sparql->scanner, "HAVING"); more;
         more = sparql_at_constraint(sparql)) {
        Expression *condition = NULL;
        if (!sparql_read_constraint(sparql, &condition))
            return false;
        ARENA_PUSH(sparql->arena, *conditions, condition);
    }
    return true;
}

static bool read_order(Sparql *sparql, Expressions *keys) {
    Scanner *scanner = sparql->scanner;
    if (!scanner_keyword(scanner, "ORDER"))
        return true;
    if (!sparql_expect_keyword(sparql, "BY"))
        return false;
    do {
        Expression *key = expression_of(sparql->arena, (Slot){0});
        const bool descending = scanner_keyword(scanner, "DESC");
        if ((descending || scanner_keyword(scanner, "ASC")) && scanner_peek(scanner) != '(')
            return sparql_unexpected(sparql, "'('");
        if (!(sparql_at_variable(sparql) ? sparql_variable(sparql, &key->slot)
                                         : sparql_read_constraint(sparql, &key)) ||
            !pattern_has_room(&sparql->pattern))
            return false;
        key->descending = descending;
        ARENA_PUSH(sparql->arena, *keys, key);
    } while (sparql_at_variable(sparql) || sparql_at_constraint(sparql));
    return true;
}

static bool read_count(Sparql *sparql, uint64_t *count) {
    const Text digits = scanner_word(sparql->scanner);
    if (digits.length == 0 || strspn(digits.data, "0123456789") != digits.length)
        return sparql_unexpected(sparql, "a whole number");
    *count = strtoull(digits.data, NULL, 10);
    *count = MIN(*count, (uint64_t)INT64_MAX / 2);
    scanner_take(sparql->scanner, digits.length);
    return true;
}

/* Sets `slice` only if there is one. */
static bool read_slice(Sparql *sparql, Node **slice) {
    uint64_t offset = 0, count = UINT64_MAX;
    const bool limit_first = scanner_keyword(sparql->scanner, "LIMIT");
    if ((limit_first && !read_count(sparql, &count)) ||
        (scanner_keyword(sparql->scanner, "OFFSET") && !read_count(sparql, &offset)) ||
        (!limit_first && scanner_keyword(sparql->scanner, "LIMIT") && !read_count(sparql, &count)))
        return false;
    if (offset || count != UINT64_MAX) {
        *slice = node_new(sparql->query, NODE_SLICE);
        **slice = (Node){NODE_SLICE, .offset = offset, .count = count};
    }
    return true;
}

/* The first variable that has no one value in a group, outside EXISTS; or NULL. */
static const Slot *ungrouped(const Expression *expression, const Node *rows, const Node *group) {
    if (expression->op == OP_SLOT)
        return expression->slot.term || node_binds(rows, expression->slot.variable) ||
                       has_variable(&group->outputs, expression->slot)
                   ? NULL
                   : &expression->slot;
    const Slot *found = NULL;
    for (size_t i = 0; !found && i < expression->arguments.count; i++)
        found = ungrouped(expression->arguments.items[i], rows, group);
    return found;
}

static bool add_columns(Sparql *sparql, Selection *selection, bool is_grouped, Node **rows) {
    if (selection->star && is_grouped) {
        sparql->scanner->at = selection->star;
        return SYNTAX_ERROR(sparql->scanner, "'*' cannot select from groups; name the variables");
    }
    if (selection->star)
        selection->columns = variables_in_scope(sparql, *rows);
    for (size_t i = 0; i < selection->items.count; i++) {
        const Selected *item = &selection->items.items[i];
        const Slot *loose =
            is_grouped ? ungrouped(item->value ? item->value
                                               : expression_of(sparql->arena, item->variable),
                                   *rows, selection->group)
                       : NULL;
        if (loose) {
            sparql->scanner->at = item->place;
            return SYNTAX_ERROR(sparql->scanner, "?%s is neither in GROUP BY nor in an aggregate",
                                sparql_name_of(sparql, *loose));
        }
        if (item->value && !sparql_extend(sparql, rows, item->variable, item->value, item->place))
            return false;
        ARENA_PUSH(sparql->arena, selection->columns, item->variable);
    }
    return true;
}

static Node *grouped(Sparql *sparql, Node *group, Node *rows) {
    const Slots variables = variables_in_scope(sparql, rows);
    for (size_t i = 0; i < group->expressions.count; i++) {
        Expression *aggregate = group->expressions.items[i];
        if (!aggregate->distinct || aggregate->arguments.count)
            continue;
        /* The constants keep it apart from the count of one variable's values. */
        for (size_t j = 0; j < variables.count + 2; j++)
            ARENA_PUSH(sparql->arena, aggregate->arguments,
                       expression_of(sparql->arena,
                                     j < variables.count ? variables.items[j] : slot_of("\"")));
    }
    ARENA_PUSH(sparql->arena, group->inputs, rows);
    return group;
}

static Node *presented(Sparql *sparql, const Selection *selection, Node *rows, Expressions keys,
                       Node *slice) {
    Query *query = sparql->query;
    Slots columns = {0};
    for (size_t i = 0; i < selection->columns.count; i++)
        if (!has_variable(&columns, selection->columns.items[i]))
            ARENA_PUSH(sparql->arena, columns, selection->columns.items[i]);
    /* A subquery's LIMIT takes its rows from a sorted list, so that every layout takes the same. */
    if (selection->is_nested ? slice != NULL : keys.count > 0) {
        rows = node_over(query, NODE_ORDER, rows, columns);
        rows->expressions = keys;
    }
    rows = node_over(query, NODE_PROJECT, rows, columns);
    rows = selection->distinct ? node_over(query, NODE_DISTINCT, rows, columns) : rows;
    if (!slice)
        return rows;
    rows = node_over(query, NODE_SLICE, rows, columns);
    rows->offset = slice->offset;
    rows->count = slice->count;
    return rows;
}

bool sparql_finish_selection(Sparql *sparql, Selection *selection, Node **rows) {
    Expressions having = {0}, keys = {0};
    Node *slice = NULL, *values = NULL;
    collect_aggregates(sparql, selection);
    sparql->group = NULL;
    if (!read_keys(sparql, selection->group, rows))
        return false;
    sparql->group = selection->group;
    if (!read_having(sparql, &having) || !read_order(sparql, &keys) ||
        !read_slice(sparql, &slice) ||
        (scanner_keyword(sparql->scanner, "VALUES") && !sparql_read_values(sparql, &values)))
        return false;
    const bool is_grouped = selection->group->outputs.count || selection->group->columns.count;
    *rows = node_join(sparql->query, is_grouped ? grouped(sparql, selection->group, *rows) : *rows,
                      NULL);
    (*rows)->conditions = having;
    *rows = values ? node_join(sparql->query, values, *rows) : *rows;
    if (!add_columns(sparql, selection, is_grouped, rows))
        return false;
    *rows = presented(sparql, selection, *rows, keys, slice);
    return true;
}

bool sparql_read_subquery(Sparql *sparql, Node **rows) {
    Names own = {0}, *outer = sparql->names;
    Selection selection = {.is_nested = true};
    sparql->names = &own;
    bool ok = sparql_expect_keyword(sparql, "SELECT") && sparql_read_selection(sparql, &selection);
    if (ok)
        scanner_keyword(sparql->scanner, "WHERE");
    ok = ok && sparql_read_group(sparql, rows) && sparql_finish_selection(sparql, &selection, rows);
    for (size_t i = 0; ok && i < selection.columns.count; i++) {
        const Slot column = selection.columns.items[i];
        node_rename(*rows, column.variable,
                    sparql_variable_named(sparql, outer, text_of(sparql_name_of(sparql, column))));
    }
    sparql->names = outer;
    interner_free(&own.names);
    return ok;
}
