/* A dataset's statistics as a table, from the keys of `inspect --json`. */
#pragma once

#include "base/grid.h"
#include "base/json.h"

Grid dataset_facts(const json_t *dataset);
/* One statistic, as a person reads it. The caller frees it. */
char *dataset_fact(const json_t *dataset, const char *key);
