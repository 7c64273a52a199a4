/* Spreads the measuring of each item over time and over processes, so that its interval sees the
 * machine drift. The items are taken in blocks, so that an interruption loses only one block. */
#pragma once

#include "base/error.h"

#include <stddef.h>

typedef struct {
    size_t items, rounds;
    void (*begin_round)(void *context);
    /* An item's visits come in the order of their rounds. */
    bool (*visit)(void *context, size_t item, size_t round, Error *error);
    void *context;
} Rounds;

/* Stops at the first visit that fails. */
bool rounds_run(const Rounds *rounds, Error *error);
