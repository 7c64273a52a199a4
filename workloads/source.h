/* Anything that can match triple patterns: the in-memory graph, or Redland. */
#pragma once

#include "datasets/graph.h"

#define ANY_TERM (NO_ID - 1)

/* Returns false to stop the search. */
typedef bool (*TripleVisitor)(void *context, Triple triple);

typedef struct {
    TermId (*find)(void *store, const char *term); /* NO_ID if it is known to be absent */
    Text (*text)(void *store, TermId id);
    /* `pattern` has ANY_TERM for each free place. Returns false if the visitor did. */
    bool (*match)(void *store, Triple pattern, TripleVisitor visit, void *context);
    void *store;
} TripleSource;
