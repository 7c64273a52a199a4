#include "workloads/filter.h"

#include "datasets/value.h"

/* Unescapes first, so that it checks the stores' order-keeping encoding instead of using it. */
static int compare_text(Text a, Text b) {
    Buffer first = {0}, second = {0};
    term_add_lexical(&first, a);
    term_add_lexical(&second, b);
    const int bytes =
        memcmp(buffer_text(&first), buffer_text(&second), MIN(first.length, second.length));
    const int order = bytes ? bytes : ORDER(first.length, second.length);
    buffer_free(&first);
    buffer_free(&second);
    return order;
}

static bool test_holds(Operator op, const Text *arguments) {
    const Text s = arguments[0], o = arguments[1];
    int order = 0;
    switch (op) {
    case OP_IS_LITERAL:
    case OP_IS_RESOURCE:
        return term_is_literal(s.data) == (op == OP_IS_LITERAL);
    case OP_SAME:
    case OP_DIFFERENT:
        return text_same(s, o) == (op == OP_SAME);
    case OP_BETWEEN:
        return term_is_literal(s.data) && compare_text(o, s) <= 0 &&
               compare_text(s, arguments[2]) <= 0;
    case OP_EQUAL:
    case OP_UNEQUAL:
        return (text_same(s, o) || (value_order(s, o, &order) && order == 0)) == (op == OP_EQUAL);
    case OP_LESS:
        return value_order(s, o, &order) && order < 0;
    case OP_AT_MOST:
        return value_order(s, o, &order) && order <= 0;
    case OP_CONTAINS:
        return value_contains(s, o);
    case OP_STARTS:
        return value_starts(s, o);
    default:
        return value_like(s, o);
    }
}

bool filter_holds(const Expression *condition, SlotReader read, const void *context) {
    Buffer strings[3] = {{0}};
    Text arguments[3] = {{"", 0}, {"", 0}, {"", 0}};
    bool holds = true;
    for (size_t i = 0; holds && i < MIN(condition->arguments.count, 3); i++) {
        const Expression *argument = condition->arguments.items[i];
        if (argument->op == OP_SLOT) {
            arguments[i] = read(context, argument->slot);
        } else {
            holds = value_add_string(&strings[i], read(context, *expression_slot(argument, 0)),
                                     argument->op == OP_LOCAL_NAME);
            arguments[i] = text_of_buffer(&strings[i]);
        }
    }
    holds = holds && test_holds(condition->op, arguments);
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        buffer_free(&strings[i]);
    return holds;
}
