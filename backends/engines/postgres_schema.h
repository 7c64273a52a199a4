/* A store's schema, with the SQL functions that filters call. */
#pragma once

#include "backends/engines/postgres_link.h"

bool postgres_create_schema(PGconn *link, const char *name, Error *error);
/* Drops the schema `name`, and those named `name` and '_' and more. */
bool postgres_drop_schemas(const char *conninfo, const char *name, Error *error);
