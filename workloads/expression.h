/* The terms, variables and conditions of a query. */
#pragma once

#include "base/arena_array.h"
#include "workloads/functions/function.h"

/* A constant if `term` is set, and a variable otherwise. */
typedef struct {
    const char *term;
    uint32_t variable;
    bool ignored; /* a variable that nothing else looks at, so that any one value serves */
} Slot;

typedef ARRAY(Slot) Slots;

typedef enum {
    OP_SLOT,
    /* These do not need the value of each argument: */
    OP_AND,
    OP_OR,
    OP_NOT,
    OP_BOUND,
    OP_IF,
    OP_COALESCE,
    OP_EXISTS,
    /* These only stand at the top of a group's expressions: */
    OP_COUNT, /* of the rows, without an argument; with several, of the distinct ones */
    OP_SUM,
    OP_AVG,
    OP_MIN,
    OP_MAX,
    OP_SAMPLE,
    OP_GROUP_CONCAT, /* its slot is the separator */
    /* The rest have a function. The named ones are those that every engine has too. */
    OP_CALL,
    OP_STR,
    OP_LOCAL_NAME, /* like STR, but only an IRI's local name */
    OP_LANG,
    OP_IS_IRI,
    OP_IS_BLANK,
    OP_IS_LITERAL,
    OP_IS_RESOURCE,
    OP_SAME, /* term */
    OP_DIFFERENT,
    OP_BETWEEN, /* a literal whose text lies from the second argument's to the third's */
    OP_EQUAL,   /* by value */
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_CONTAINS,
    OP_STARTS,
    OP_LIKE,
} Operator;

typedef struct Node Node;
typedef struct Expression Expression;
typedef ARRAY(Expression *) Expressions;

struct Expression {
    Operator op;
    Slot slot;
    Expressions arguments;
    const Function *function;
    Node *pattern;   /* of EXISTS */
    bool distinct;   /* of an aggregate */
    bool descending; /* of a key of ORDER BY */
};

static inline Slot slot_of(const char *term) {
    return (Slot){.term = term};
}

static inline bool slot_is(Slot slot, uint32_t variable) {
    return !slot.term && slot.variable == variable;
}

Expression *expression_of(Arena *arena, Slot slot);
/* Either argument may be NULL. */
Expression *expression_apply(Arena *arena, Operator op, Expression *first, Expression *second);
Expression *expression_of_two(Arena *arena, Operator op, Slot first, Slot second);
/* Without arguments yet. */
Expression *expression_call(Arena *arena, const Function *function);
/* Its argument at `index`, if that is a plain term or variable; otherwise NULL. */
const Slot *expression_slot(const Expression *expression, size_t index);
/* NULL for OP_SLOT and OP_CALL. */
const char *operator_name(Operator op);
/* For people: as in `<(?3, "a")`. */
void expression_print(Buffer *out, const Expression *expression);
void slot_print(Buffer *out, Slot slot);
