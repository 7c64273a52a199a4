/* A query tree as the evaluator runs it: a chain of tasks, each of which calls the next once for
 * every way in which it holds.
 *
 * What earlier tasks have bound narrows the search of later ones. SPARQL evaluates from the inside
 * out, so where a part could tell the difference, those values are hidden from it and joined
 * afterwards. */
#pragma once

#include "workloads/evaluator/grouping.h"

typedef enum {
    TASK_EDGE,
    TASK_WALK,
    TASK_CLOSURE, /* a walk along the pairs that its branch collects */
    TASK_ROWS,    /* joins the rows of VALUES or of a fetch, or those that its branch collects */
    TASK_COLLECT,
    TASK_TEST,
    TASK_FORK, /* runs each branch; all lead to one next task */
    TASK_PASS,
    TASK_OPTIONAL, /* its branch leads to the next task; if that is never met, it goes there itself
                    */
    TASK_MATCHED,
    TASK_EXTEND,
    TASK_RENAME,
    TASK_TRIPLES,
    TASK_HIDE,
    TASK_SHOW,
    TASK_FORGET, /* what its partner has seen */
    TASK_DISTINCT,
    TASK_SLICE,
    TASK_FOUND,
    TASK_ANSWER,
} TaskKind;

typedef struct Task Task;
struct Task {
    TaskKind kind;
    const Node *node;
    const Expression *condition;
    Triple constants; /* of an edge or a walk; ANY_TERM for a variable */
    Slots variables;  /* that it binds, hides or looks at */
    Task **branches;
    size_t branch_count;
    Task *partner, *next;

    /* While it runs: */
    TermId *row, *before; /* as many as its variables, and room for the keys of an order */
    uint64_t count;
    uint32_t rank; /* of the last row that a slice met */
    bool is_ready;
    Interner seen;
    Solutions rows;
    RowIndex index;
    Links links;
    Grouping grouping;
};

typedef struct {
    const Node *pattern;
    Task *first; /* of a chain that ends in TASK_FOUND */
} Probe;

typedef struct {
    Task *first;
    ARRAY(Probe) probes; /* one for each EXISTS */
    ARRAY(Task *) all;
    Arena arena;
} Tasks;

Tasks tasks_of(const Query *query, const Node *root, Terms *terms);
void tasks_free(Tasks *tasks);
