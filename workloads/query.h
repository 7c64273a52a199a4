/* The one query model. Templates, SPARQL and RQL compile to it, and every backend runs it.
 *
 * A query is a union of branches; a branch is a conjunction of atoms with a list of output
 * variables. The answer is a set of rows. */
#pragma once

#include "datasets/graph.h"

#define ENDLESS UINT32_MAX

/* A constant if `term` is set, and a variable otherwise. */
typedef struct {
    const char *term;
    uint32_t variable;
} Slot;

/* One edge along any of the predicates. */
typedef struct {
    const char *const *predicates;
    size_t count;
    bool inverse;
} Step;

typedef enum {
    ATOM_EDGE,   /* the triple (s, p, o) */
    ATOM_WALK,   /* from s to o along `steps`, repeated: a path, a closure, or N generations */
    ATOM_FILTER, /* `test` of s, and of o if it takes two */
} AtomKind;

typedef enum {
    TEST_LITERAL,
    TEST_RESOURCE,
    TEST_SAME, /* term */
    TEST_DIFFERENT,
    TEST_BETWEEN, /* a literal whose text lies from that of p to that of o */
    TEST_EQUAL,   /* this and the rest go by value; see datasets/value.h */
    TEST_UNEQUAL,
    TEST_LESS,
    TEST_AT_MOST,
    TEST_CONTAINS,
    TEST_STARTS,
    TEST_LIKE,
} Test;

typedef enum { VIEW_TERM, VIEW_STRING, VIEW_LOCAL_NAME } View;

typedef struct {
    AtomKind kind;
    Slot s, p, o;
    const Step *steps;
    size_t step_count;
    /* N and N, 1 and ENDLESS, or 0 and ENDLESS; the last only with a constant at one end. */
    uint32_t least, most;
    Test test;
    View s_view, o_view;
} Atom;

typedef struct {
    ARRAY(Atom) atoms;
    Ids outputs;
} Branch;

/* Two questions that a dictionary of terms can answer without the triples. */
typedef enum { CENSUS_NONE, CENSUS_LITERALS, CENSUS_RESOURCES } Census;

typedef struct {
    const char *text; /* one line, as `query -q` takes it */
    const char *template_name, *family, *case_name;
    uint32_t length; /* of a path; 0 for other templates */
    bool ask;        /* the answer is one row, `true` or `false` */
    Census census;
    size_t width;
    uint32_t variable_count;
    ARRAY(Branch) branches;
    Arena arena; /* owns the strings and steps */
} Query;

static inline Slot slot_of(const char *term) {
    return (Slot){.term = term};
}

static inline bool slot_is(Slot slot, uint32_t variable) {
    return !slot.term && slot.variable == variable;
}

static inline Atom atom_edge(Slot s, Slot p, Slot o) {
    return (Atom){.kind = ATOM_EDGE, .s = s, .p = p, .o = o};
}

/* A test of one term has the constant "" for `o`. */
static inline Atom atom_filter(Test test, Slot s, Slot o) {
    return (Atom){.kind = ATOM_FILTER, .test = test, .s = s, .p = slot_of(""), .o = o};
}

static inline Atom atom_walk(Slot s, const Step *steps, size_t count, Slot o, uint32_t least,
                             uint32_t most) {
    return (Atom){.kind = ATOM_WALK,
                  .s = s,
                  .p = slot_of(""),
                  .o = o,
                  .steps = steps,
                  .step_count = count,
                  .least = least,
                  .most = most};
}

Slot query_variable(Query *query);
/* Forward steps, one for each predicate. The strings must outlive the query. */
Step *query_steps(Query *query, const char *const *predicates, size_t count);
/* The same walk taken from its other end. */
const Step *steps_reversed(Arena *arena, const Step *steps, size_t count);
/* The pointer is valid until the next branch is added. */
Branch *query_add_branch(Query *query, const Atom *atoms, size_t count, const Slot *outputs);
/* How often the variable stands in the branch's atoms and outputs. */
size_t branch_uses(const Branch *branch, uint32_t variable);
bool branch_outputs(const Branch *branch, uint32_t variable);
/* A variable that nothing else looks at, so any one value serves. */
bool branch_ignores(const Branch *branch, Slot slot);
Branch branch_copy(const Branch *branch);
void branch_free(Branch *branch);
/* Every triple, as (subject, predicate, object). */
Query query_all_triples(void);
void query_free(Query *query);
