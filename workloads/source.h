/* Where the evaluator gets its rows: the in-memory graph, Redland, or an SQL engine. */
#pragma once

#include "datasets/graph.h"
#include "workloads/answer.h"

#define ANY_TERM (NO_ID - 1)

/* Returns false to stop the search. */
typedef bool (*TripleVisitor)(void *context, Triple triple);

typedef struct {
    /* The first three are NULL for an engine. */
    TermId (*find)(void *store, const char *term); /* NO_ID if it is known to be absent */
    Text (*text)(void *store, TermId id);
    /* `pattern` has ANY_TERM for each free place. Returns false if the visitor did. */
    bool (*match)(void *store, Triple pattern, TripleVisitor visit, void *context);
    void *store;
    /* Only for a tree with NODE_FETCH. False if the store failed. */
    bool (*fetch)(void *store, size_t part, RowSink *sink);
} TripleSource;
