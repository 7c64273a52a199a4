/* Finds the parts that can hold a triple pattern, and reads from them. */
#pragma once

#include "backends/sql/writer.h"

enum { SUBJECT, PREDICATE, OBJECT, PLACES };

/* A part, and the constants that its rows must match; NULL for a free place. */
typedef struct {
    const Part *part;
    const char *terms[PLACES];
} Source;

typedef ARRAY(Source) Sources;

const Field *part_field(const Part *part, size_t place);
/* Adds the parts that can hold such a triple with that kind of object. */
void sources_find(const Store *store, const char *const terms[PLACES], Objects objects,
                  Sources *sources);
/* Adds the sources to `select` as one relation, and sets `places` to its three values. */
void sources_read(SqlWriter *writer, Select *select, const Source *sources, size_t count,
                  bool in_order, Expression places[PLACES]);
