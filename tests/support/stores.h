/* Graphs and backends inside the test's own process. */
#pragma once

#include "backends/site.h"
#include "harness/measure/checked.h"
#include "tests/support/suite.h"
#include "workloads/workload.h"

#define EX "http://example.org/"
#define TURTLE_PREFIXES                                                                            \
    "@prefix : <" EX "> . @prefix rdf: <" NS_RDF "> . @prefix rdfs: <" NS_RDFS "> .\n"             \
    "@prefix owl: <" NS_OWL "> . @prefix xsd: <" NS_XSD "> .\n"

/* Writes data.ttl, behind TURTLE_PREFIXES, and reads it. */
Graph graph_of_turtle(const char *turtle);
Graph graph_of_file(const char *path);
/* A digest that does not depend on blank nodes' labels: each is named by its neighbourhood. */
uint64_t shape_digest(const Graph *graph);
/* Each line is a query, as `query -q` takes it. */
Workload workload_of(const Graph *graph, const char *lines);
/* The reference's rows, with spaces between them, commas within them, and EX left out. */
const char *answer_of(const Graph *graph, const char *query);

typedef struct {
    BackendSpecs known, specs;
    Site site;
} Stores;

/* `backends` is as for -b, on both engines. */
void stores_open(Stores *stores, const char *backends, const char *engines);
/* Loads the graph into each backend, and checks each query, and the round trip, against the
 * reference. Adds the round trip to the workload. */
void stores_check(Stores *stores, const Graph *graph, Workload *workload, BackendOptions options,
                  const char *label);
void stores_close(Stores *stores);
