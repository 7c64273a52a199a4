/* The plan tree. Rewriting starts from a copy of the query tree, and ends when every choice is
 * made; printing then turns each node into its SQL. */
#pragma once

#include "backends/sql/catalog.h"

typedef enum {
    /* Only until rewriting ends: */
    PLAN_EDGE,
    PLAN_WALK, /* with one column, the nodes at its end; with two, pairs of start and end */

    PLAN_READ,      /* one part */
    PLAN_SHORTCUT,  /* this and a walk have their anchors as an input, if they have any */
    PLAN_SELECT,    /* joins its inputs on their variables, under its conditions */
    PLAN_UNION,     /* of its inputs, column by column */
    PLAN_RECURSION, /* its first input, and whatever the others make of PLAN_PREVIOUS */
    PLAN_PREVIOUS,
} PlanKind;

/* What an input is to its SELECT. */
typedef enum {
    LINK_JOIN,   /* in the order that the engine likes */
    LINK_FOLLOW, /* joined after all that come before it */
    LINK_AMONG,  /* a semi-join: its one column is the set that a variable must be in */
    LINK_LEFT,   /* joined where it has a row for which `on` holds */
    LINK_EXISTS, /* it must have a row; its SELECTs see the variables of those before it */
    LINK_ABSENT, /* the same, but it must have none */
} Link;

typedef struct {
    Slot slot;               /* as the node's parent knows it; a constant there is a condition */
    Slot source;             /* as a SELECT's inputs know it */
    const TermTable *coding; /* NULL for terms */
    bool nullable;
    const Expression *count; /* in a grouped SELECT, instead of the source */
} PlanColumn;

typedef ARRAY(PlanColumn) PlanColumns;

/* A part to read, and the predicate to read from it if the edge allows several. */
typedef struct {
    const Part *part;
    const char *predicate;
} Source;

typedef struct Plan Plan;
typedef ARRAY(Plan *) Plans;

struct Plan {
    PlanKind kind;
    Link link;
    Expressions on;
    bool is_inner; /* a part of the query with a SELECT of its own, and not the answer's */
    PlanColumns columns;
    Plans inputs;
    Expressions conditions;
    bool distinct;  /* it drops repeated rows */
    bool disjoint;  /* a UNION whose inputs share no row */
    bool named;     /* it is computed once, ahead of the statement's main SELECT */
    bool is_sought; /* a set whose members are each looked for in an index */
    bool is_probed; /* it is read through its index for each row before it, whatever the engine
                       thinks */
    bool is_array;  /* a round before whose nodes are one row, and are looked for together */
    bool is_walk;   /* its rows are the ends of a walk */
    bool looks_up;  /* a SELECT that finds each output's term by a subquery, and not by a join */
    bool gathers_terms; /* a statement whose ids become terms at its end, all at once */
    bool is_spread;     /* a SELECT that is to be spread no further */

    bool is_linked; /* a SELECT whose sets have their links */
    bool is_bag;    /* a SELECT whose rows count, so that no triple or walk may come twice */
    bool is_grouped;
    Slots keys;     /* that it is grouped by */
    Slots given;    /* to an EXISTS from outside */
    uint64_t limit; /* of a statement; 0 for none */

    /* Of an edge, and of the reads that it becomes: */
    bool is_triple;
    Slot triple[PLACES];
    ARRAY(Source) sources;

    /* Of a walk, a shortcut and a recursion: */
    Walk walk;
    Shortcut shortcut;
    const Interner *known; /* a walk's ends, if they were looked up */
};

Plan *plan_new(Arena *arena, PlanKind kind);
Plan *plan_edge(Arena *arena, Slot s, Slot p, Slot o);
void plan_add_column(Arena *arena, Plan *plan, Slot slot);
void plan_add_input(Arena *arena, Plan *plan, Plan *input, Link link);
/* Makes `plan` a SELECT of all the columns of what it was. Returns what it was. */
Plan *plan_wrap(Arena *arena, Plan *plan);
/* Makes `plan` what `other` is, with the same place and the same names in its parent. */
void plan_replace(Plan *plan, const Plan *other);
Plan *plan_copy(Arena *arena, const Plan *plan);

static inline bool plan_is_joined(const Plan *input) {
    return input->link == LINK_JOIN || input->link == LINK_FOLLOW;
}

/* A walk whose both ends matter. */
static inline bool plan_is_pair(const Plan *plan) {
    return plan->kind == PLAN_WALK && plan->columns.count == 2;
}

static inline bool plan_gives_columns(const Plan *input) {
    return plan_is_joined(input) || input->link == LINK_LEFT;
}

/* Where a SELECT gets a variable from. */
typedef struct {
    bool is_bound;
    const TermTable *coding;
    const char *term; /* if a part fixes it */
    Objects objects;  /* if a part tells */
    bool is_indexed, nullable;
} Binding;

/* From the first `count` inputs. */
Binding plan_binding(const Plan *select, size_t count, Slot slot);
/* One line for each node, as `query --explain` shows it. */
void plan_describe(const Plan *plan, const char *margin, Buffer *out);
