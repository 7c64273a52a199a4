/* SPARQL and RQL, compiled to the query model. What the model cannot say is refused by name, as
 * `SOURCE:LINE:COLUMN: cause`. Free the query only after a success. */
#pragma once

#include "workloads/options.h"

bool sparql_parse(const char *text, const char *source, const WorkloadOptions *options,
                  Query *query, Error *error);
bool rql_parse(const char *text, const char *source, const WorkloadOptions *options, Query *query,
               Error *error);
