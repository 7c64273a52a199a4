/* Triple patterns, with their abbreviations. */
#pragma once

#include "workloads/languages/sparql/state.h"

/* Adds one subject's triples to the pattern. A blank node is a variable without a name. */
bool sparql_read_triples(Sparql *sparql);
