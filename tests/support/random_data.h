/* Seeded random graphs and queries, as awkward as the templates' meaning allows. */
#pragma once

#include "base/random.h"
#include "workloads/workload.h"

/* Has self-loops, diamonds, several types and domains, blank nodes, predicates with one local
 * name, and difficult literals. Without `cycles` it is a DAG, which the layouts index fully. */
Graph random_graph(Random *random, bool cycles);
/* Adds a few queries of every template, some about terms that the graph lacks. */
void random_template_queries(Random *random, const Graph *graph, Workload *workload);
/* A SELECT or ASK. With `basic`, a SELECT DISTINCT of triple patterns alone. The caller frees it.
 */
char *random_sparql(Random *random, const Graph *graph, bool basic);
