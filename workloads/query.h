/* The query tree, which is SPARQL's algebra. Templates, SPARQL and RQL all build one, and every
 * backend runs it. */
#pragma once

#include "workloads/expression.h"

#define ENDLESS UINT32_MAX

/* One edge along any of the predicates. */
typedef struct {
    const char *const *predicates;
    size_t count;
    bool inverse;
} Step;

/* Steps, taken in rounds: a path, a closure, or N generations. */
typedef struct {
    const Step *steps;
    size_t step_count;
    /* N and N, 1 and ENDLESS, or 0 and ENDLESS; the last only with a constant at one end. */
    uint32_t least, most;
} Route;

typedef enum {
    NODE_EDGE,     /* the triple (s, p, o) */
    NODE_WALK,     /* from s to o along the route; each pair of ends once */
    NODE_JOIN,     /* of all inputs, where all conditions hold; so also a filter */
    NODE_UNION,    /* of all inputs */
    NODE_PROJECT,  /* hides the input's variables, but for `outputs`, which become `columns` */
    NODE_DISTINCT, /* the input's rows of `columns`, each once */
} NodeKind;

typedef struct Node Node;
typedef ARRAY(Node *) Nodes;

struct Node {
    NodeKind kind;
    Slot s, p, o;
    Route route;
    Nodes inputs;
    Expressions conditions;
    Slots outputs, columns;
};

/* Two questions that a dictionary of terms can answer without the triples. */
typedef enum { CENSUS_NONE, CENSUS_LITERALS, CENSUS_RESOURCES } Census;

typedef struct {
    const char *text; /* one line, as `query -q` takes it */
    const char *template_name, *family, *case_name;
    uint32_t length; /* of a path; 0 for other templates */
    bool ask;        /* the answer is one row, `true` or `false` */
    Census census;
    size_t width;
    const Slot *columns; /* of the answer */
    Node *root;
    uint32_t variable_count;
    Arena arena; /* owns all of it */
} Query;

Slot query_variable(Query *query);
/* Forward steps, one for each predicate. The strings must outlive the query. */
Step *query_steps(Query *query, const char *const *predicates, size_t count);
/* The same route taken from its other end. */
Route route_reversed(Arena *arena, Route route);

Node *node_new(Query *query, NodeKind kind);
Node *node_edge(Query *query, Slot s, Slot p, Slot o);
Node *node_walk(Query *query, Slot s, Route route, Slot o);
/* `second` may be NULL. */
Node *node_join(Query *query, Node *first, Node *second);
Node *node_filter(Query *query, Node *input, Expression *condition);
/* Stops, and is false, as soon as `visit` is. */
bool node_visit_all(const Node *node, bool (*visit)(const Node *, void *), void *context);

/* Adds the distinct rows of `outputs` that `pattern` gives to the answer. The first call sets the
 * query's width, and a width of 0 makes it a yes-or-no question. */
void query_add_rows(Query *query, Node *pattern, const Slot *outputs, size_t width);
/* Every triple, as (subject, predicate, object). */
Query query_all_triples(void);
void query_free(Query *query);
