/* Seeded queries over SPARQL's whole algebra, each with its answer. That is worked out from the
 * inside out, as the standard defines it, and shares nothing with the product. */
#pragma once

#include "base/random.h"
#include "base/text.h"

enum { ALGEBRA_NODES = 8, ALGEBRA_PREDICATES = 3 };

typedef struct {
    bool edges[ALGEBRA_PREDICATES][ALGEBRA_NODES][ALGEBRA_NODES];
    const char *turtle;
} AlgebraData;

AlgebraData algebra_data(Random *random);
/* Adds the answer's rows as `query` prints them. NULL if they were too many. */
const char *algebra_query(Random *random, const AlgebraData *data, Strings *rows);
