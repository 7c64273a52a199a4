/* The `sparql` backend: any SPARQL 1.1 endpoint, over one kept-alive connection. */
#pragma once

#include "backends/backend.h"

extern const BackendType endpoint_backend;

/* Drops the named graph that this run loaded, and no other. The error names it. */
bool endpoint_drop_graph(const BackendOptions *options, const char *run_name, Error *error);
