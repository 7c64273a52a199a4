/* Which parts of an answer the standard leaves to the store. */
#pragma once

#include "workloads/query.h"

typedef enum {
    LOOSE_NOT,
    LOOSE_NUMBER,   /* a computed number may be spelled or rounded otherwise */
    LOOSE_SEQUENCE, /* GROUP_CONCAT may take its parts in any order */
    LOOSE_VALUE,    /* RAND, or SAMPLE: any term */
} Looseness;

typedef struct {
    Looseness *variables;
    bool order; /* ORDER BY looks at a value that could be another */
    bool rows;  /* so does a condition, a join or a grouping */
    bool makes_blanks;
} Latitude;

/* Our own backends share one evaluator, which takes no liberty but chance. A foreign store may take
 * all. Free the variables. */
Latitude latitude_of(const Query *query, bool is_foreign);
