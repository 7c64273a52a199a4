/* The terms, variables and conditions of a query. */
#pragma once

#include "base/arena_array.h"
#include "datasets/term.h"

/* A constant if `term` is set, and a variable otherwise. */
typedef struct {
    const char *term;
    uint32_t variable;
    bool ignored; /* a variable that nothing else looks at, so that any one value serves */
} Slot;

typedef ARRAY(Slot) Slots;

typedef enum {
    OP_SLOT,
    OP_STR,
    OP_LOCAL_NAME, /* like STR, but only an IRI's local name */
    OP_IS_LITERAL,
    OP_IS_RESOURCE,
    OP_SAME, /* term */
    OP_DIFFERENT,
    OP_BETWEEN, /* a literal whose text lies from that of the second argument to that of the third
                 */
    OP_EQUAL,   /* this and the rest go by value; see datasets/value.h */
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_CONTAINS,
    OP_STARTS,
    OP_LIKE,
} Operator;

typedef struct Expression Expression;
typedef ARRAY(Expression *) Expressions;

struct Expression {
    Operator op;
    Slot slot;
    Expressions arguments;
};

static inline Slot slot_of(const char *term) {
    return (Slot){.term = term};
}

static inline bool slot_is(Slot slot, uint32_t variable) {
    return !slot.term && slot.variable == variable;
}

Expression *expression_of(Arena *arena, Slot slot);
/* `second` may be NULL. */
Expression *expression_apply(Arena *arena, Operator op, Expression *first, Expression *second);
/* Its argument at `index`, if that is a plain term or variable; otherwise NULL. */
const Slot *expression_slot(const Expression *expression, size_t index);
size_t expression_uses(const Expression *expression, uint32_t variable);
/* Does `known` mark all its variables? */
bool expression_is_known(const Expression *expression, const bool *known);
/* For people: as in `less(?3, "a")`. */
void expression_print(Buffer *out, const Expression *expression);
void slot_print(Buffer *out, Slot slot);
