/* Terms as users write them in queries and options: N-Triples terms and prefixed names. */
#pragma once

#include "datasets/graph.h"

/* What was taken from a scope. */
typedef struct {
    Prefixes prefixes;
    bool base;
} ScopeUse;

/* Where prefixes come from. Any field may be NULL. */
typedef struct {
    const Prefixes *given; /* by --prefix or the query; these always win */
    const Prefixes *data;
    const Graph *graph; /* settles a prefix that the data and the built-in list both have */
    const char *base;
    ScopeUse *use;
} Scope;

/* Each reads one thing at `*cursor`, adds it to `out` and moves past it. On failure the cursor
 * stays where the thing started. */
bool spelling_read_term(const char **cursor, const Scope *scope, Buffer *out, Error *error);
/* `<...>`, as a bare, resolved IRI. */
bool spelling_read_iri(const char **cursor, const Scope *scope, Buffer *out, Error *error);
/* The length of a prefix name, which may be empty, before a colon or anything else. */
size_t spelling_prefix_length(const char *text);
/* All of `text` is one IRI, which as an option's value may also be a bare URL. */
bool spelling_read_predicate(const char *text, const Scope *scope, Buffer *term, Error *error);
