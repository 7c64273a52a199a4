/* SPARQL and RQL, compiled to the query model. What the model cannot say is refused by name, as
 * `SOURCE:LINE:COLUMN: cause`. Free the query only after a success. */
#pragma once

#include "workloads/options.h"

bool sparql_parse(const char *text, const char *source, const WorkloadOptions *options,
                  Query *query, Error *error);
/* Adds those that the query would start with, as far as they can be read. */
void sparql_read_prefixes(const char *text, const WorkloadOptions *options, Prefixes *prefixes);
bool rql_parse(const char *text, const char *source, const WorkloadOptions *options, Query *query,
               Error *error);
