/* SPARQL's property paths. */
#pragma once

#include "workloads/languages/sparql/state.h"

typedef struct PropertyPath PropertyPath;

bool sparql_read_path(Sparql *sparql, PropertyPath **path);
/* Adds the patterns that say it. */
void sparql_add_path(Sparql *sparql, Slot s, const PropertyPath *path, Slot o);
