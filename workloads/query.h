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
    /* N and N, 1 and ENDLESS, or 0 and ENDLESS. Once a query is simplified, a 0 only stands with a
     * constant at one end. */
    uint32_t least, most;
} Route;

/* A node gives a bag of solutions. MINUS is a join's condition NOT EXISTS. */
typedef enum {
    NODE_EDGE,      /* the triple (s, p, o) */
    NODE_WALK,      /* from s to o along the route; each pair of ends once */
    NODE_CLOSURE,   /* the same, where a round leads from the input's first output to its second */
    NODE_JOIN,      /* of all inputs, where all conditions hold; so also a filter */
    NODE_LEFT_JOIN, /* of two inputs, with conditions on the pairs */
    NODE_UNION,     /* of all inputs */
    NODE_EXTEND,    /* gives the columns the expressions' values, one after the other */
    NODE_VALUES,    /* `count` rows of the columns, in `outputs`; "" is unbound */
    NODE_GROUP,     /* by the outputs; the columns get the aggregates in `expressions` */
    NODE_ORDER,     /* by the expressions, and then by the columns, which are all that it keeps */
    NODE_PROJECT,   /* keeps only the outputs, which become the columns */
    NODE_DISTINCT,  /* the input's rows of the columns, each once */
    NODE_SLICE,     /* at most `count` of the input's rows of the columns, after `offset` */
    NODE_TRIPLES,   /* the legal ones of those in `outputs`, as three columns */
    NODE_FETCH,     /* the input's columns, as a store's engine gives them: its part `offset` */
} NodeKind;

typedef ARRAY(Node *) Nodes;

struct Node {
    NodeKind kind;
    Slot s, p, o;
    Route route;
    Nodes inputs;
    Expressions conditions, expressions;
    Slots outputs, columns;
    uint64_t offset, count;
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
    const Slot *columns; /* of the answer, in which an unbound one is the empty text */
    Node *root;

    /* Only of a template: its terms, and any N in digits. */
    const char *const *arguments;
    size_t argument_count;

    /* Only of SPARQL: */
    const char *const *names; /* of the columns; NULL for triples */
    const char *own_text;     /* the user's, after what it takes as given; NULL if it means more */
    const char *file, *file_text; /* if its placeholders were filled */
    Node *with_repeats;           /* the standard's answer, if the root drops its repeated rows */
    bool gives_triples;
    bool may_repeat; /* a store may give a row twice that the root gives once */

    uint32_t variable_count;
    Arena arena; /* owns all of it */
} Query;

Slot query_variable(Query *query);
/* Forward steps, one for each predicate. The strings must outlive the query. */
Step *query_steps(Query *query, const char *const *predicates, size_t count);
/* The same route taken from its other end. */
Route route_reversed(Arena *arena, Route route);
/* May any of its steps go along the predicate? */
bool route_follows(Route route, const char *predicate);

Node *node_new(Query *query, NodeKind kind);
Node *node_edge(Query *query, Slot s, Slot p, Slot o);
Node *node_walk(Query *query, Slot s, Route route, Slot o);
/* `second` may be NULL. */
Node *node_join(Query *query, Node *first, Node *second);
Node *node_filter(Query *query, Node *input, Expression *condition);
/* Of one input, and these columns. */
Node *node_over(Query *query, NodeKind kind, Node *input, Slots columns);
Node *node_extend(Query *query, Node *input, Slot column, Expression *value);
/* Also visits the patterns of EXISTS. Stops, and is false, as soon as `visit` is. */
bool node_visit_all(const Node *node, bool (*visit)(const Node *, void *), void *context);

/* Adds the distinct rows of `outputs` that `pattern` gives to the answer. The first call sets the
 * query's width, and a width of 0 makes it a yes-or-no question. Simplify it after the last. */
void query_add_rows(Query *query, Node *pattern, const Slot *outputs, size_t width);
/* For messages: its file's name or line if it is the user's, and otherwise its text. */
const char *query_label(const Query *query);
/* Does the order of its rows matter? */
bool query_is_ordered(const Query *query);
/* Every triple, as (subject, predicate, object). */
Query query_all_triples(void);
void query_free(Query *query);
