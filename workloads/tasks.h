/* A query tree as the evaluator runs it: a chain of tasks, each of which calls the next once for
 * every way in which it holds. */
#pragma once

#include "workloads/query.h"
#include "workloads/source.h"

typedef enum {
    TASK_EDGE,
    TASK_WALK,
    TASK_TEST,
    TASK_FORK, /* runs each branch; all lead to one next task */
    TASK_PASS,
    TASK_RENAME,
    TASK_DISTINCT,
    TASK_ANSWER,
} TaskKind;

typedef struct Task Task;
struct Task {
    TaskKind kind;
    const Node *node;
    const Expression *condition;
    Triple constants; /* of an edge or a walk; ANY_TERM for a variable, NO_ID if lacking */
    Task **branches;
    size_t branch_count;
    Interner seen;
    Task *next;
};

typedef struct {
    Task *first;
    ARRAY(Task *) all;
    Arena arena;
} Tasks;

Tasks tasks_of(const Query *query, const TripleSource *source);
void tasks_free(Tasks *tasks);
