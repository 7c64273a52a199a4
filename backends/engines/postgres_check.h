/* Finds out, before any backend loads, whether the user's server can hold a store. */
#pragma once

#include "base/error.h"

/* Could a backend load there? It tries, under the name `schema`, and commits nothing. No message
 * ever quotes `conninfo`, which may hold a password. */
bool postgres_check_server(const char *conninfo, const char *schema, Error *error);
