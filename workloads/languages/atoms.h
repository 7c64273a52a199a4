/* A query while it is parsed: alternatives, each a conjunction of atoms. In that form it is easy
 * to simplify, before it becomes a tree. */
#pragma once

#include "workloads/query.h"

typedef enum { ATOM_EDGE, ATOM_WALK, ATOM_FILTER } AtomKind;

typedef struct {
    AtomKind kind;
    Slot s, p, o;
    Route route;
    Operator test;           /* of s and o */
    Operator s_view, o_view; /* applied to them first, unless OP_SLOT */
} Atom;

typedef struct {
    ARRAY(Atom) atoms;
    Slots outputs;
} Branch;

static inline Atom atom_edge(Slot s, Slot p, Slot o) {
    return (Atom){.kind = ATOM_EDGE, .s = s, .p = p, .o = o};
}

static inline Atom atom_filter(Operator test, Slot s, Slot o) {
    return (Atom){.kind = ATOM_FILTER, .test = test, .s = s, .p = slot_of(""), .o = o};
}

static inline Atom atom_walk(Slot s, Route route, Slot o) {
    return (Atom){.kind = ATOM_WALK, .s = s, .p = slot_of(""), .o = o, .route = route};
}

/* How often the variable stands in the branch's atoms and outputs. */
size_t branch_uses(const Branch *branch, uint32_t variable);
Branch branch_copy(Arena *arena, const Branch *branch);
/* Adds its rows to the query's answer. */
void branch_add_to(Query *query, const Branch *branch);
