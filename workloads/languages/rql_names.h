/* RQL names classes and properties by their local names, which are looked up in the data. */
#pragma once

#include "workloads/languages/scanner.h"

typedef struct {
    const char *term;
    bool is_property;
} RqlName;

/* Reads a local name that only one class or property has, a prefixed name or an IRI. */
bool rql_read_name(Scanner *scanner, RqlName *name);
