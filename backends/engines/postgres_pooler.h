/* Tells whether a connection keeps one server process to itself, and only reads to find out.
 *
 * Behind a pooler in transaction or statement mode it does not: our settings would reach other
 * clients, and be missing from our own next statement. */
#pragma once

#include "backends/engines/postgres_link.h"

/* Refuses a connection that shares its server process with other clients. */
bool postgres_check_session(PGconn *link, const char *conninfo, Error *error);
