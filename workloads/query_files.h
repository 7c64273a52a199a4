/* Files that hold one query each, as published suites come. */
#pragma once

#include "workloads/options.h"

/* Is it SPARQL or RQL by its name, or for a .txt file by its start? */
bool query_file_is_one(const char *path, const char *text);
bool query_starts_like_sparql(const char *text);
/* Adds its query, with values for its placeholders. One that is refused may be noted instead. */
bool query_file_add(const char *path, const char *text, const WorkloadOptions *options,
                    Workload *workload, Error *error);
/* Adds up to `count` queries from the file of one that had placeholders. */
void query_file_draw(const Query *example, const WorkloadOptions *options, size_t count,
                     Workload *workload);
