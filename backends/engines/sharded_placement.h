/* Which layouts can be sharded, and which of their tables are partitioned by what. */
#pragma once

#include "backends/engines/engine.h"

bool sharded_takes_layout(const char *name, bool is_file, Error *error);
/* The column whose hash places a row, or NULL for a table that stays on the coordinator. */
const char *sharded_partition_key(const TableInfo *table);
