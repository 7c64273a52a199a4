/* The source's terms, and beside them those that only the query has or computes. */
#pragma once

#include "workloads/source.h"

#define UNBOUND ANY_TERM

typedef struct {
    const TripleSource *source;
    Interner own;
    size_t bytes;
} Terms;

/* The text is followed by a NUL, unless the source is an engine. The empty one is UNBOUND. */
TermId terms_id(Terms *terms, Text term);
Text terms_text(const Terms *terms, TermId id);
/* The source again, for patterns that may have any of these terms. */
TripleSource terms_source(Terms *terms);
