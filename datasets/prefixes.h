/* A map from prefixes to namespaces. A zeroed one is empty and ready. */
#pragma once

#include "base/interner.h"

typedef struct {
    Interner names;
    Strings namespaces;
} Prefixes;

/* Replaces an earlier meaning of `name`. */
void prefixes_set(Prefixes *prefixes, Text name, Text iri);
void prefixes_add_all(Prefixes *prefixes, const Prefixes *more);
/* Both return NULL for an unknown name. */
const char *prefixes_find(const Prefixes *prefixes, Text name);
const char *prefixes_built_in(Text name);
/* Adds the term as a built-in prefixed name if it plainly is one, and as N-Triples otherwise. */
void prefixes_print(Buffer *out, Text term);
void prefixes_free(Prefixes *prefixes);
