/* Judges runs that were made in rounds, one of each side, and says which rows need another round.
 * docs/regressions.md explains the rule. */
#pragma once

#include "harness/gate/comparison.h"

#define SEQUENTIAL_THRESHOLD 0.10

typedef struct {
    size_t most_rounds;
    /* The backends that are meant to be the same store on both sides, so that their work, size
     * and load time can fail. */
    const Strings *strict;
} SequentialRules;

/* The nth run of one side that has a row must be from the same round as the nth of the other.
 * Also adds the rows of MEASURE_OVERALL, after the others. */
void sequential_judge(Comparison *comparison, SequentialRules rules);
