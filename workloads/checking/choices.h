/* The rows from which a right answer may be chosen, and the test of one choice. */
#pragma once

#include "workloads/checking/looseness.h"

typedef struct {
    uint32_t rank; /* rows of one rank may stand in any order */
    uint32_t kind; /* the same for rows that differ at most in loose numbers */
    uint32_t next; /* of that kind; NO_ID after the last */
} Candidate;

typedef struct {
    double value;
    bool is_exact;
} LooseNumber;

typedef struct {
    /* Set these before adding rows: */
    size_t width;
    Looseness *columns; /* its own */
    bool blind;
    uint64_t offset, most;

    bool takes_anything, cuts_a_tie;

    ARRAY(Candidate) candidates; /* in order, and at the end only those of the answer's ranks */
    ARRAY(LooseNumber) numbers;  /* of each, one for each loose number */
    Interner kinds;
    Ids firsts; /* of each kind */
    Ids ranks;  /* for each place in the answer; empty if the number of rows is open */
    uint64_t places;
    bool may_merge;
} Choices;

/* In the order of their ranks. False once no later row can matter. */
bool choices_add(Choices *choices, const Text *row, uint32_t rank);
size_t choices_bytes(const Choices *choices);
/* With `drops_repeats`, they are dropped after the limit. With `may_merge`, rows that differ only
 * in loose values may have become one. */
void choices_finish(Choices *choices, bool drops_repeats, bool may_merge);
void choices_free(Choices *choices);

typedef struct {
    const Choices *choices;
    bool *taken;
    uint32_t *firsts; /* the first of each kind that may not be taken yet, plus one; or 0 */
    LooseNumber *numbers;
    uint64_t rows, filled;
    uint32_t rank;
    bool is_wrong;
} Choosing;

void choosing_begin(Choosing *choosing, const Choices *choices);
void choosing_add(Choosing *choosing, const Text *row);
/* Frees it, and says whether the answer is right. */
bool choosing_end(Choosing *choosing);
