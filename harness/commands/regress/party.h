/* One side of `regress`: a program, its options, and the runs that it makes. */
#pragma once

#include "harness/cli/command.h"
#include "records/run.h"

typedef struct {
    const char *name;       /* "base" or "new" */
    const char *program;    /* NULL for this one, until it is opened */
    const Strings *own;     /* its --base-with or --new-with */
    const Strings *sources; /* the data */
    const char *scratch;    /* the folder for its runs */
    char *help;             /* of its `run`, which tells what options it knows */
    Strings arguments;      /* the common options, and then its own */
    Strings newer;          /* its own that only its program knows */
    Settings settings;      /* what `arguments` say */
    Strings backends;       /* their names, in order */
    Strings selectors;      /* for each, what --backends takes to run it alone */
    size_t started;         /* runs */
    Arena arena;
} Party;

/* Start with the first five members. Checks the program and its options, and has it load one
 * triple into each backend, to learn their names. Free it even after a failure. */
bool party_open(Party *party, const Settings *common, Error *error);
bool party_knows(const Party *party, const char *option);
/* Runs one backend. `defaults` yield to the user's options, and `more` overrule them. Adds the run
 * to `runs` even after a failure. */
bool party_run(Party *party, size_t backend, const Strings *defaults, const Strings *more,
               Runs *runs, Error *error);
void party_free(Party *party);
