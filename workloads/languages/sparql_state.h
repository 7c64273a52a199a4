/* What the parts of the SPARQL parser share. */
#pragma once

#include "workloads/languages/pattern.h"

typedef struct {
    Slot slot;
    const char *first_use; /* in the text */
    bool in_triple, named; /* a blank node is a variable that `SELECT *` leaves out */
} SparqlVariable;

typedef struct {
    Pattern pattern;
    Scanner *scanner;
    bool hierarchies;
    Interner names;
    ARRAY(SparqlVariable) variables;
} Sparql;

bool sparql_at_variable(Sparql *sparql);
bool sparql_variable(Sparql *sparql, bool in_triple, Slot *slot);
/* Reports what stands ahead, by name if it is a part of SPARQL that is left out. Always false. */
bool sparql_unexpected(Sparql *sparql, const char *expected);
Slot sparql_variable_named(Sparql *sparql, Text name, bool in_triple);
