/* The parts of the SPARQL parser: sparql.c reads the query's frame and its triples,
 * sparql_path.c property paths, and sparql_filter.c filters. */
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

/* A sequence of links. A link is one step, or a closure over several. */
typedef struct {
    const Step *steps;
    size_t step_count;
    bool repeated, reflexive;
} Link;

typedef ARRAY(Link) PropertyPath;

bool sparql_at_variable(Sparql *sparql);
bool sparql_variable(Sparql *sparql, bool in_triple, Slot *slot);
/* Reports what stands ahead, by name if it is a part of SPARQL that is left out. Always false. */
bool sparql_unexpected(Sparql *sparql, const char *expected);

/* Appends to `path`. */
bool sparql_read_path(Sparql *sparql, PropertyPath *path);
void sparql_add_path(Sparql *sparql, Slot s, const PropertyPath *path, Slot o);
/* What follows the keyword FILTER. */
bool sparql_read_filter(Sparql *sparql);
