/* A function of SPARQL, on terms as datasets/term.h spells them. */
#pragma once

#include "base/interner.h"
#include "base/random.h"
#include "datasets/term.h"

/* What the functions keep during one execution of a query. A zeroed one is ready. */
typedef struct {
    Random random;
    int64_t now;
    uint64_t blanks;   /* made so far */
    uint64_t solution; /* changes with each one that BIND or SELECT extends */
    Interner patterns; /* of `compiled`, each with its flags */
    ARRAY(void *) compiled;
} FunctionState;

typedef struct {
    const Text *arguments;
    size_t count;
    int variant;
    FunctionState *state;
} Call;

#define ANY_COUNT SIZE_MAX

typedef struct {
    const char *name; /* a keyword, an operator's symbol, or a term for a cast */
    size_t least, most;
    /* Adds the result to `out`, which is empty. False for a type error. */
    bool (*apply)(const Call *call, Buffer *out);
    int variant; /* for an `apply` that serves several */
    bool varies; /* two executions give different results */
} Function;

uint64_t function_random(FunctionState *state);
bool function_answer(Buffer *out, bool value);
/* A literal without a datatype; it may have a language. */
bool function_takes_text(Text term);
/* A literal without a datatype or a language. */
bool function_takes_string(Text term);
/* Adds the language of `literal`, if it has one, to the literal in `out`. Always true. */
bool function_keep_language(Buffer *out, Text literal);
