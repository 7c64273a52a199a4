/* RDFS2RDB's Rule 8: XSD datatypes as SQL types. The typed value stands beside the term, which
 * keeps its spelling: "01" and "1" are one integer, but two terms. */
#pragma once

#include "backends/sql/store.h"

typedef struct {
    const char *name;
    const char *xsd_types;
    bool (*accepts)(Text literal);
} SqlType;

/* The type that all these triples' objects map to, or NULL. */
const SqlType *sql_type_for(const Graph *graph, Triples literals);
/* NULL for a literal that is ill-typed, or that the SQL type cannot hold. */
Value sql_type_value(const SqlType *type, Text literal);
