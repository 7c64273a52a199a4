#include "workloads/expression.h"

#include "datasets/prefixes.h"

Expression *expression_of(Arena *arena, Slot slot) {
    Expression *expression = ARENA_NEW(arena, Expression, 1);
    expression->slot = slot;
    return expression;
}

Expression *expression_apply(Arena *arena, Operator op, Expression *first, Expression *second) {
    Expression *expression = ARENA_NEW(arena, Expression, 1);
    expression->op = op;
    ARENA_PUSH(arena, expression->arguments, first);
    if (second)
        ARENA_PUSH(arena, expression->arguments, second);
    return expression;
}

const Slot *expression_slot(const Expression *expression, size_t index) {
    return index < expression->arguments.count && expression->arguments.items[index]->op == OP_SLOT
               ? &expression->arguments.items[index]->slot
               : NULL;
}

size_t expression_uses(const Expression *expression, uint32_t variable) {
    size_t uses = expression->op == OP_SLOT && slot_is(expression->slot, variable);
    for (size_t i = 0; i < expression->arguments.count; i++)
        uses += expression_uses(expression->arguments.items[i], variable);
    return uses;
}

bool expression_is_known(const Expression *expression, const bool *known) {
    for (size_t i = 0; i < expression->arguments.count; i++)
        if (!expression_is_known(expression->arguments.items[i], known))
            return false;
    return expression->op != OP_SLOT || expression->slot.term || known[expression->slot.variable];
}

void slot_print(Buffer *out, Slot slot) {
    if (slot.term)
        prefixes_print(out, text_of(slot.term));
    else
        buffer_printf(out, "?%u", slot.variable);
}

void expression_print(Buffer *out, const Expression *expression) {
    static const char *const names[] = {[OP_STR] = "str",
                                        [OP_LOCAL_NAME] = "localName",
                                        [OP_IS_LITERAL] = "isLiteral",
                                        [OP_IS_RESOURCE] = "isResource",
                                        [OP_SAME] = "sameTerm",
                                        [OP_DIFFERENT] = "otherTerm",
                                        [OP_BETWEEN] = "between",
                                        [OP_EQUAL] = "equal",
                                        [OP_UNEQUAL] = "unequal",
                                        [OP_LESS] = "less",
                                        [OP_AT_MOST] = "atMost",
                                        [OP_CONTAINS] = "contains",
                                        [OP_STARTS] = "strStarts",
                                        [OP_LIKE] = "like"};
    if (expression->op == OP_SLOT) {
        slot_print(out, expression->slot);
        return;
    }
    buffer_printf(out, "%s(", names[expression->op]);
    for (size_t i = 0; i < expression->arguments.count; i++) {
        buffer_add_text(out, i ? ", " : "");
        expression_print(out, expression->arguments.items[i]);
    }
    buffer_add_char(out, ')');
}
