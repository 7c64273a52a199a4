/* SPARQL's property paths. */
#pragma once

#include "workloads/languages/sparql_state.h"

/* A sequence of links. A link is one step, or a closure over several. */
typedef struct {
    const Step *steps;
    size_t step_count;
    bool repeated, reflexive;
} Link;

typedef ARRAY(Link) PropertyPath;

/* Appends to `path`. */
bool sparql_read_path(Sparql *sparql, PropertyPath *path);
void sparql_add_path(Sparql *sparql, Slot s, const PropertyPath *path, Slot o);
