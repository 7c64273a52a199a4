/* SPARQL's filters. */
#pragma once

#include "workloads/languages/sparql_state.h"

/* What follows the keyword FILTER. */
bool sparql_read_filter(Sparql *sparql);
