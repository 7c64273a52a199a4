/* What the coordinator's EXPLAIN tells of a statement. Its arguments decide which shards are asked.
 */
#pragma once

#include "backends/engines/sharded_link.h"

bool sharded_explain(Connection *connection, Statement *statement, const Text *arguments,
                     Buffer *out, Error *error);
bool sharded_count_traffic(Connection *connection, Statement *statement, const Text *arguments,
                           Traffic *traffic, Error *error);
