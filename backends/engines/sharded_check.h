/* Finds out, before any backend loads, whether the user's servers can hold a sharded store. */
#pragma once

#include "base/text.h"

/* It tries, under the name `store`, and commits nothing. No message quotes a conninfo. */
bool sharded_check_servers(const char *coordinator, const Strings *shards, const char *store,
                           Error *error);
