/* Chooses queries from the data, by seed. A template for which the data has nothing gets none. */
#pragma once

#include "workloads/options.h"
#include "workloads/templates.h"

/* Adds a small, a median and a large answer; for `path`, a real path of each length. */
void arguments_choose(const Template *template, const WorkloadOptions *options, Workload *workload);
/* On an Open Directory, adds RDFSuite's Q1: sites under matching topics with a matching title. */
void arguments_choose_catalog_query(const WorkloadOptions *options, Workload *workload);
