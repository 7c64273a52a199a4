/* The value of an expression for one solution. */
#pragma once

#include "workloads/evaluator/terms.h"
#include "workloads/expression.h"

typedef struct {
    Terms *terms;
    TermId *values; /* of the variables */
    FunctionState functions;
    bool (*exists)(void *context, const Node *pattern);
    void *context;
} Computing;

/* UNBOUND after an error. */
TermId compute_term(Computing *computing, const Expression *expression);
/* False after an error. */
bool compute_holds(Computing *computing, const Expression *condition);
