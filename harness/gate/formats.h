/* A comparison, written for people and for CI services. */
#pragma once

#include "harness/gate/comparison.h"

/* Tables leave out the unchanged cells unless `all` is set. */
typedef void (*ComparisonWriter)(const Comparison *comparison, bool all, Buffer *out);

/* NULL, with the error set, for an unknown name. */
ComparisonWriter comparison_writer(const char *format, Error *error);
/* The queries and mixes that are worth measuring again, one on each line. */
void comparison_write_flagged(const Comparison *comparison, Buffer *out);
