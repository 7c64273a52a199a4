/* `run --only`: a list of queries and mixes, one on each line. */
#pragma once

#include "workloads/mix.h"

bool only_read(const char *path, Strings *listed, Error *error);
bool only_has_mix(const Strings *listed);
/* Before the mixes are drawn. A listed mix keeps its template's cells, which warm it up. */
void only_keep_cells(const Strings *listed, Workload *workload);
/* After that. A listed query that only a mix has joins the first `*cells` of the workload. */
void only_keep_mixes(const Strings *listed, Workload *workload, size_t *cells, QueryMixes *mixes);
