#include "workloads/languages/sparql/expressions.h"

#include "datasets/iri.h"
#include "workloads/functions/library.h"

enum { MOST_OPERATORS = 2000 };

typedef bool (*ExpressionReader)(Sparql *sparql, Expression **expression);

static bool count_operator(Sparql *sparql) {
    return ++sparql->operators <= MOST_OPERATORS ||
           SYNTAX_ERROR(sparql->scanner, "the query is too large: the limit is %d operands",
                        MOST_OPERATORS);
}

static bool read_list(Sparql *sparql, Expressions *list) {
    Scanner *scanner = sparql->scanner;
    if (!scanner_expect(scanner, "("))
        return false;
    while (!scanner_accept(scanner, ")")) {
        Expression *item = NULL;
        if ((list->count && !scanner_accept(scanner, ",") &&
             !sparql_unexpected(sparql, "',' or ')'")) ||
            !sparql_read_expression(sparql, &item))
            return false;
        ARENA_PUSH(sparql->arena, *list, item);
    }
    return true;
}

static bool read_arguments(Sparql *sparql, Expression *call, const char *name, size_t least,
                           size_t most) {
    const char *start = sparql->scanner->at;
    if (!read_list(sparql, &call->arguments))
        return false;
    if (call->arguments.count >= least && call->arguments.count <= most)
        return true;
    sparql->scanner->at = start;
    return least == most
               ? SYNTAX_ERROR(sparql->scanner, "%s takes %zu argument%s", name, least,
                              least == 1 ? "" : "s")
               : SYNTAX_ERROR(sparql->scanner, "%s takes %zu or %zu arguments", name, least, most);
}

/* The name, which starts at `start`, has been taken. */
static bool read_call(Sparql *sparql, Text name, const char *start, Expression **call) {
    const Function *function = function_named(name);
    if (!function) {
        const int length = (int)strcspn(start, "( \t\r\n");
        sparql->scanner->at = start;
        return SYNTAX_ERROR(sparql->scanner, "the function %.*s is not supported", length, start);
    }
    *call = expression_call(sparql->arena, function);
    if (!read_arguments(sparql, *call, function->name, function->least, function->most))
        return false;
    const char *base = sparql->scanner->scope.base;
    if (base && (text_equal(function->name, "IRI") || text_equal(function->name, "URI")))
        ARENA_PUSH(
            sparql->arena, (*call)->arguments,
            expression_of(sparql->arena, slot_of(arena_printf(sparql->arena, "\"%s", base))));
    return true;
}

static bool read_separator(Sparql *sparql, Expression *aggregate) {
    aggregate->slot = slot_of("\" ");
    return aggregate->op != OP_GROUP_CONCAT || !scanner_accept(sparql->scanner, ";") ||
           (sparql_expect_keyword(sparql, "SEPARATOR") && scanner_expect(sparql->scanner, "=") &&
            (char_in(scanner_peek(sparql->scanner), "\"'") ||
             sparql_unexpected(sparql, "a string")) &&
            sparql_term(sparql, &aggregate->slot));
}

static bool read_aggregate(Sparql *sparql, Operator op, Expression **variable) {
    Scanner *scanner = sparql->scanner;
    Node *group = sparql->group;
    if (!group)
        return SYNTAX_ERROR(
            scanner,
            "%s may only stand in SELECT, HAVING and ORDER BY, and not in another aggregate",
            operator_name(op));
    if (!scanner_expect(scanner, "("))
        return false;
    const bool distinct = scanner_keyword(scanner, "DISTINCT");
    Expression *argument = NULL;
    sparql->group = NULL;
    const bool ok = (op == OP_COUNT && scanner_accept(scanner, "*")) ||
                    sparql_read_expression(sparql, &argument);
    sparql->group = group;
    Expression *aggregate = expression_apply(sparql->arena, op, argument, NULL);
    aggregate->distinct = distinct;
    *variable = expression_of(sparql->arena, query_variable(sparql->query));
    ARENA_PUSH(sparql->arena, group->expressions, aggregate);
    ARENA_PUSH(sparql->arena, group->columns, (*variable)->slot);
    return ok && read_separator(sparql, aggregate) && scanner_expect(scanner, ")");
}

/* The keyword has been taken. */
static bool read_form(Sparql *sparql, Operator op, Expression **form) {
    if (op >= OP_COUNT)
        return read_aggregate(sparql, op, form);
    *form = expression_apply(sparql->arena, op, NULL, NULL);
    if (op == OP_EXISTS) {
        const uint32_t around = sparql->basic_pattern;
        const bool ok = sparql->read_group(sparql, &(*form)->pattern);
        sparql->basic_pattern = around;
        return ok;
    }
    const size_t count = op == OP_IF ? 3 : 1;
    if (!read_arguments(sparql, *form, operator_name(op), op == OP_COALESCE ? 0 : count,
                        op == OP_COALESCE ? ANY_COUNT : count))
        return false;
    const Slot *tested = expression_slot(*form, 0);
    return op != OP_BOUND || (tested && !tested->term) ||
           SYNTAX_ERROR(sparql->scanner, "BOUND takes a variable");
}

static bool read_named(Sparql *sparql, Expression **expression) {
    Scanner *scanner = sparql->scanner;
    if (scanner_keyword(scanner, "NOT")) {
        const bool ok =
            sparql_expect_keyword(sparql, "EXISTS") && read_form(sparql, OP_EXISTS, expression);
        *expression = expression_apply(sparql->arena, OP_NOT, *expression, NULL);
        return ok;
    }
    for (Operator op = OP_BOUND; op < OP_CALL; op++)
        if (scanner_keyword(scanner, operator_name(op)))
            return read_form(sparql, op, expression);
    const Text word = scanner_word(scanner);
    if (word.length == 0 ||
        word.data[word.length + strspn(word.data + word.length, " \t\r\n")] != '(')
        return sparql_unexpected(sparql, "an expression");
    scanner_take(scanner, word.length);
    return read_call(sparql, word, word.data, expression);
}

static bool read_primary(Sparql *sparql, Expression **expression) {
    Scanner *scanner = sparql->scanner;
    if (!count_operator(sparql))
        return false;
    if (scanner_accept(scanner, "("))
        return sparql_read_expression(sparql, expression) && scanner_expect(scanner, ")");
    *expression = expression_of(sparql->arena, (Slot){0});
    Slot *slot = &(*expression)->slot;
    if (sparql_at_variable(sparql))
        return sparql_variable(sparql, slot);
    if (!sparql_at_term(sparql))
        return read_named(sparql, expression);
    const char *start = scanner->at;
    return sparql_term(sparql, slot) && (!term_is_iri(slot->term) || scanner_peek(scanner) != '(' ||
                                         read_call(sparql, text_of(slot->term), start, expression));
}

static Expression *calculation(Sparql *sparql, char symbol, Expression *first) {
    Expression *call = expression_call(sparql->arena, function_named((Text){&symbol, 1}));
    ARENA_PUSH(sparql->arena, call->arguments, first);
    return call;
}

static bool read_unary(Sparql *sparql, Expression **expression) {
    const char symbol = scanner_peek(sparql->scanner);
    if (!char_in(symbol, "!+-") || sparql_at_term(sparql))
        return read_primary(sparql, expression);
    scanner_take(sparql->scanner, 1);
    if (!read_primary(sparql, expression))
        return false;
    *expression = symbol == '!' ? expression_apply(sparql->arena, OP_NOT, *expression, NULL)
                                : calculation(sparql, symbol, *expression);
    return true;
}

static bool read_chain(Sparql *sparql, const char *symbols, ExpressionReader read,
                       Expression **expression) {
    bool ok = read(sparql, expression);
    for (char symbol; ok && char_in(symbol = scanner_peek(sparql->scanner), symbols);) {
        Expression *second = NULL;
        scanner_take(sparql->scanner, 1);
        ok = read(sparql, &second);
        *expression = calculation(sparql, symbol, *expression);
        ARENA_PUSH(sparql->arena, (*expression)->arguments, second);
    }
    return ok;
}

static bool read_product(Sparql *sparql, Expression **expression) {
    return read_chain(sparql, "*/", read_unary, expression);
}

static bool read_sum(Sparql *sparql, Expression **expression) {
    return read_chain(sparql, "+-", read_product, expression);
}

static bool read_membership(Sparql *sparql, bool negated, Expression **expression) {
    Expression *tested = *expression;
    *expression = expression_apply(sparql->arena, negated ? OP_AND : OP_OR, NULL, NULL);
    Expressions *tests = &(*expression)->arguments;
    const size_t before = sparql->operators;
    if (!read_list(sparql, tests))
        return false;
    for (size_t i = 0; i < tests->count; i++)
        tests->items[i] = expression_apply(sparql->arena, negated ? OP_UNEQUAL : OP_EQUAL, tested,
                                           tests->items[i]);
    /* Each test repeats the left side, which is at most all that came before. */
    sparql->operators += tested->op == OP_SLOT ? 0 : before * (tests->count - (tests->count > 0));
    return true;
}

/* The longest token wins, so `?a<?b&&?c>?d` has an IRI in it. */
static bool at_iri_token(Scanner *scanner) {
    if (scanner_peek(scanner) != '<')
        return false;
    const char *end = scanner->at + 1;
    while (!iri_cannot_hold(*end))
        end++;
    return *end == '>';
}

static bool read_comparison(Sparql *sparql, Expression **expression) {
    Operator test = OP_EQUAL;
    bool swapped = false;
    Expression *second = NULL;
    if (at_iri_token(sparql->scanner) || !scanner_comparison(sparql->scanner, &test, &swapped))
        return true;
    if (!read_sum(sparql, &second))
        return false;
    *expression = expression_apply(sparql->arena, test, swapped ? second : *expression,
                                   swapped ? *expression : second);
    return true;
}

static bool read_relation(Sparql *sparql, Expression **expression) {
    if (!read_sum(sparql, expression))
        return false;
    const bool negated = scanner_keyword(sparql->scanner, "NOT");
    if (negated || scanner_at_keyword(sparql->scanner, "IN"))
        return sparql_expect_keyword(sparql, "IN") && read_membership(sparql, negated, expression);
    return read_comparison(sparql, expression);
}

static bool read_logic(Sparql *sparql, Operator op, ExpressionReader read,
                       Expression **expression) {
    Expression *all = expression_apply(sparql->arena, op, NULL, NULL);
    do {
        if (!read(sparql, expression))
            return false;
        ARENA_PUSH(sparql->arena, all->arguments, *expression);
    } while (scanner_accept(sparql->scanner, operator_name(op)));
    *expression = all->arguments.count > 1 ? all : *expression;
    return true;
}

static bool read_conjunction(Sparql *sparql, Expression **expression) {
    return read_logic(sparql, OP_AND, read_relation, expression);
}

bool sparql_read_expression(Sparql *sparql, Expression **expression) {
    const bool ok =
        scanner_nest(sparql->scanner) && read_logic(sparql, OP_OR, read_conjunction, expression);
    sparql->scanner->depth--;
    return ok;
}

bool sparql_at_constraint(Sparql *sparql) {
    static const char *const clauses[] = {"HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES"};
    for (size_t i = 0; i < COUNT_OF(clauses); i++)
        if (scanner_at_keyword(sparql->scanner, clauses[i]))
            return false;
    return scanner_peek(sparql->scanner) == '(' || char_is_letter(*sparql->scanner->at) ||
           sparql_at_iri(sparql);
}

static bool read_constraint(Sparql *sparql, bool may_compare, Expression **expression) {
    Scanner *scanner = sparql->scanner;
    const bool is_term = sparql_at_term(sparql), is_bracketed = *scanner->at == '(';
    const char *start = scanner->at;
    if (sparql_at_variable(sparql))
        return sparql_unexpected(sparql, "'('");
    if (!read_primary(sparql, expression) ||
        (may_compare && !is_bracketed && !read_comparison(sparql, expression)))
        return false;
    if (!is_term || (*expression)->op != OP_SLOT)
        return true;
    scanner->at = start;
    return sparql_unexpected(sparql, "'('");
}

bool sparql_read_constraint(Sparql *sparql, Expression **expression) {
    return read_constraint(sparql, false, expression);
}

bool sparql_read_filter(Sparql *sparql, Expression **expression) {
    return read_constraint(sparql, true, expression);
}
