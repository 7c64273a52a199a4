/* A query file's %Name% placeholders. Each comment line `# draw: SELECT ...` gives the values of
 * its variables' names, a row at a time. */
#pragma once

#include "workloads/options.h"

bool placeholders_are_drawn(const char *text);
/* Adds up to `count` different queries, in a seeded order, and at least one. Those with an answer
 * are preferred. */
bool placeholders_fill(const char *text, const char *source, const WorkloadOptions *options,
                       size_t count, Workload *workload, Error *error);
