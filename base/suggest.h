/* "Did you mean ...?" for a mistyped name. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/* Start with {.typed = name}, and offer every valid name. */
typedef struct {
    const char *typed;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *name);
/* Sets `unknown KIND 'typed'; did you mean 'best'? (HINT)`. */
void suggestion_report(const Suggestion *suggestion, const char *kind, const char *hint,
                       Error *error);
