/* Between our terms and librdf's nodes. */
#pragma once

#include "datasets/graph.h"
#include "workloads/query.h"

#include <librdf.h>

/* Both refuse, as unsupported, a term that must not reach librdf. */
bool redland_check_graph(const Graph *graph, Error *error);
bool redland_check_query(const Query *query, Error *error);
/* The caller frees the node. */
librdf_node *redland_node(librdf_world *world, Text term);
void redland_add_term(Buffer *out, librdf_node *node);
/* What librdf is known to lose of this graph, or NULL. The caller frees it. */
char *redland_losses(const Graph *graph);
