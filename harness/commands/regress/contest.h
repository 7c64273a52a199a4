/* Has two parties measure each pair of backends in turns, until nothing is in doubt. */
#pragma once

#include "harness/commands/regress/party.h"
#include "harness/gate/comparison.h"

typedef enum { BASE_SIDE, NEW_SIDE, SIDES } SideIndex;

typedef struct {
    Party parties[SIDES];
    double threshold;
    size_t rounds, rounds_again;
    bool full, strict;
    /* What comes of it. */
    Runs runs[SIDES];      /* in their order; the base's backends bear the names of the new */
    Runs explained[SIDES]; /* those made for the details of regressions */
    Comparison comparison;
} Contest;

/* The parties must be open. */
bool contest_run(Contest *contest, Error *error);
/* The parties too. */
void contest_free(Contest *contest);
