/* The one rule by which all claims are judged. docs/papers.md explains it. */
#pragma once

#include "records/status.h"

#define RULE_TEXT                                                                                  \
    "A claim is about a ratio; of several, their geometric mean counts. A ratio within a factor "  \
    "of 1.1 of 1 is a tie. The direction holds if ours is above, below or a tie as the paper's "   \
    "is. The size holds if the direction does and ours is within a factor of 1.5 of the paper's; " \
    "an effect that is larger still is \"exceeded\"."

/* A paper's ratio, or the geometric mean and the range of several. */
typedef struct {
    double mean, least, most; /* `mean` is 0 if the paper gives no figure */
    bool below_one;           /* what it says then */
} Published;

typedef struct {
    Verdict direction, size;
} Verdicts;

Verdicts rule_judge(double ours, Published published);
