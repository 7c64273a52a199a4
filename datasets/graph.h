/* A set of triples in memory. Terms are numbered in byte order, so the same data gives the same
 * ids however its files were ordered. A finished graph never changes. */
#pragma once

#include "datasets/prefixes.h"
#include "datasets/term.h"
#include "datasets/vocabulary.h"

typedef uint32_t TermId; /* NO_ID stands for a term that the graph lacks */

typedef struct {
    TermId s, p, o;
} Triple;

typedef struct {
    const Triple *items;
    size_t count;
} Triples;

typedef struct {
    TermId id;
    Triples triples; /* by object, then subject */
    bool has_literals, has_resources;
    bool functional; /* no subject has two objects */
} Predicate;

typedef struct {
    Text *terms; /* each followed by a NUL */
    size_t term_count;
    Triples triples; /* by subject, predicate and object */
    ARRAY(Predicate) predicates;
    TermId type, subclass, subproperty, domain, range;
    Prefixes prefixes;   /* as the data declared them */
    Strings hierarchies; /* that the user named: each its predicates, with spaces between them */

    Arena text;
    Triple *by_subject, *by_predicate;
    uint32_t *subject_starts;
} Graph;

/* Collects triples in any order, repeats allowed. A zeroed builder is ready. */
typedef struct {
    Interner terms;
    ARRAY(Triple) triples;
    Prefixes prefixes;
} GraphBuilder;

TermId builder_term(GraphBuilder *builder, Text term);
void builder_add(GraphBuilder *builder, TermId s, TermId p, TermId o);
void builder_add_terms(GraphBuilder *builder, const char *s, const char *p, const char *o);
/* Empties the builder into a graph, dropping the terms that no triple uses. */
Graph builder_finish(GraphBuilder *builder);
void builder_free(GraphBuilder *builder);

void graph_free(Graph *graph);
TermId graph_find(const Graph *graph, const char *term);
/* NULL if no triple has it as its predicate. */
const Predicate *graph_predicate(const Graph *graph, TermId p);

/* These take NO_ID too, and then find nothing. */
Triples graph_with_s(const Graph *graph, TermId s);
Triples graph_with_p(const Graph *graph, TermId p);
Triples graph_with_sp(const Graph *graph, TermId s, TermId p);
Triples graph_with_po(const Graph *graph, TermId p, TermId o);
/* Its place in `triples`, or NULL. */
const Triple *graph_triple(const Graph *graph, Triple triple);
bool graph_has(const Graph *graph, Triple triple);

/* Is `p` in Matono's subgraph G: not type, subclass, subproperty, domain or range? */
bool graph_is_generic(const Graph *graph, TermId p);
uint64_t graph_digest(const Graph *graph);
/* The bytes of all triples with their terms written out. */
uint64_t graph_inline_bytes(const Graph *graph);

static inline const char *graph_term(const Graph *graph, TermId id) {
    return graph->terms[id].data;
}

static inline bool graph_is_literal(const Graph *graph, TermId id) {
    return term_is_literal(graph_term(graph, id));
}

#define FOR_TRIPLES(triple, range) FOR_TRIPLES_IN(triple, range, triple##_range)
#define FOR_TRIPLES_IN(triple, range, all)                                                         \
    for (Triples all = (range); (all).count; (all).count = 0)                                      \
        for (const Triple *(triple) = (all).items; (triple) < (all).items + (all).count; (triple)++)
