/* A list of queries: chosen from the data, or read from the user's files. */
#pragma once

#include "workloads/options.h"

/* `name` is `all`, `schema`, `path` or `none`; templates with commas between them; a workload
 * file; a .rq or .rql file; or a folder of those. */
bool workload_load(const char *name, const WorkloadOptions *options, Workload *workload,
                   Error *error);
/* Is it made of groups and templates, and so no file? */
bool workload_is_built_in(const char *name);
/* Catches a mistyped name before the data is read. */
bool workload_check_name(const char *name, Error *error);
/* Adds one query: a template with its arguments, `sparql TEXT` or `rql TEXT`. */
bool workload_add_line(const char *line, const WorkloadOptions *options, Workload *workload,
                       Error *error);
/* Adds the queries of a file or a folder. */
bool workload_read(const char *path, const WorkloadOptions *options, Workload *workload,
                   Error *error);
void workload_free(Workload *workload);
