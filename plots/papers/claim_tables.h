/* The tables that judge all papers' claims. */
#pragma once

#include "plots/papers/study.h"

typedef struct {
    Grid verdicts; /* both set-ups side by side */
    Grid causes;   /* the trials of each claim that is not met in full */
    Grid tuned;    /* one verdict for the tuned set-up, with flat-ids beside it */
} ClaimTables;

ClaimTables claim_tables_begin(void);
/* Adds the claims of the study's paper, and prints them to `summary`. */
void claim_tables_add(ClaimTables *tables, Study *study, const Claim *claims, Buffer *summary);
/* Frees the tables. */
void claim_tables_write(ClaimTables *tables, Gallery *gallery);
