#include "workloads/expression.h"

#include "datasets/prefixes.h"
#include "workloads/functions/library.h"

/* From OP_STR on, these are the functions' names. */
static const char *const names[] = {
    [OP_AND] = "&&",
    [OP_OR] = "||",
    [OP_NOT] = "!",
    [OP_BOUND] = "BOUND",
    [OP_IF] = "IF",
    [OP_COALESCE] = "COALESCE",
    [OP_EXISTS] = "EXISTS",
    [OP_COUNT] = "COUNT",
    [OP_SUM] = "SUM",
    [OP_AVG] = "AVG",
    [OP_MIN] = "MIN",
    [OP_MAX] = "MAX",
    [OP_SAMPLE] = "SAMPLE",
    [OP_GROUP_CONCAT] = "GROUP_CONCAT",
    [OP_STR] = "STR",
    [OP_LOCAL_NAME] = "local-name",
    [OP_LANG] = "LANG",
    [OP_IS_IRI] = "isIRI",
    [OP_IS_BLANK] = "isBlank",
    [OP_IS_LITERAL] = "isLiteral",
    [OP_IS_RESOURCE] = "is-resource",
    [OP_SAME] = "sameTerm",
    [OP_DIFFERENT] = "other-term",
    [OP_BETWEEN] = "text-between",
    [OP_EQUAL] = "=",
    [OP_UNEQUAL] = "!=",
    [OP_LESS] = "<",
    [OP_AT_MOST] = "<=",
    [OP_CONTAINS] = "CONTAINS",
    [OP_STARTS] = "STRSTARTS",
    [OP_LIKE] = "text-like",
};

const char *operator_name(Operator op) {
    return names[op];
}

Expression *expression_of(Arena *arena, Slot slot) {
    Expression *expression = ARENA_NEW(arena, Expression, 1);
    expression->slot = slot;
    return expression;
}

Expression *expression_apply(Arena *arena, Operator op, Expression *first, Expression *second) {
    Expression *expression = ARENA_NEW(arena, Expression, 1);
    expression->op = op;
    expression->function = op > OP_CALL ? function_named(text_of(names[op])) : NULL;
    if (first)
        ARENA_PUSH(arena, expression->arguments, first);
    if (second)
        ARENA_PUSH(arena, expression->arguments, second);
    return expression;
}

Expression *expression_of_two(Arena *arena, Operator op, Slot first, Slot second) {
    return expression_apply(arena, op, expression_of(arena, first), expression_of(arena, second));
}

Expression *expression_call(Arena *arena, const Function *function) {
    Expression *call = expression_apply(arena, OP_CALL, NULL, NULL);
    call->function = function;
    for (size_t op = OP_STR; op < COUNT_OF(names); op++)
        call->op = text_equal(function->name, names[op]) ? (Operator)op : call->op;
    return call;
}

const Slot *expression_slot(const Expression *expression, size_t index) {
    return index < expression->arguments.count && expression->arguments.items[index]->op == OP_SLOT
               ? &expression->arguments.items[index]->slot
               : NULL;
}

void slot_print(Buffer *out, Slot slot) {
    if (slot.term)
        prefixes_print(out, text_of(slot.term));
    else
        buffer_printf(out, "?%u", slot.variable);
}

void expression_print(Buffer *out, const Expression *expression) {
    if (expression->op == OP_SLOT) {
        slot_print(out, expression->slot);
        return;
    }
    buffer_printf(out, "%s(",
                  expression->function ? expression->function->name : names[expression->op]);
    for (size_t i = 0; i < expression->arguments.count; i++) {
        buffer_add_text(out, i ? ", " : "");
        expression_print(out, expression->arguments.items[i]);
    }
    buffer_add_char(out, ')');
}
