/* What leads from the coordinator to the shards: the extension, foreign servers and user mappings.
 */
#pragma once

#include "backends/engines/postgres_link.h"

/* Creates postgres_fdw if the database lacks it. Other runs wait until the transaction ends. */
bool sharded_provide_extension(PGconn *coordinator, Error *error);
/* The coordinator will connect as `shard` did, and with the settings of that session. */
bool sharded_add_server(PGconn *coordinator, const char *name, PGconn *shard, Error *error);
/* Removes a store from every server that can be reached, and the extension if rdfbench created it
 * and nothing uses it. The error names each server that failed. */
bool sharded_drop_store(const char *coordinator, const Strings *shards, const char *store,
                        Error *error);
