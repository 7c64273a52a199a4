/* A mix: many different queries of one template, as an application would send them. */
#pragma once

#include "workloads/options.h"

enum { MIX_LONGEST_PATH = 12 };

typedef struct {
    const char *template_name, *family;
    Ids queries; /* places in the workload, in a seeded order */
} QueryMix;

typedef ARRAY(QueryMix) QueryMixes;

/* One mix for each template of the workload. With `draws`, up to `size` queries are drawn for it
 * and appended to the workload: distinct, with answers that are neither empty nor `false`, and for
 * `path` spread evenly over the lengths. A template without such queries gets no mix. Without
 * `draws`, as for the user's own files, a mix is the workload's own queries, or those that a file's
 * placeholders give. */
QueryMixes mixes_draw(Workload *workload, const WorkloadOptions *options, size_t size, bool draws);
void mixes_free(QueryMixes *mixes);
