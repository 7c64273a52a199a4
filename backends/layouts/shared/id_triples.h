/* A dictionary of terms, and triples of their ids: all of flat-ids, and the base of path-range. */
#pragma once

#include "backends/layouts/shared/renumbering.h"
#include "backends/sql/layout.h"

extern const TermTable id_terms;

void id_triples_load(Store *store);
void id_triples_load_renumbered(Store *store, Renumbering renumbering);
uint64_t id_triples_estimate(const Graph *graph, const BackendOptions *options);
/* All literals, or all resources, straight from the dictionary. */
const char *id_triples_census(SqlWriter *writer, const Query *query);
