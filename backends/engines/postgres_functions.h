/* The functions that engine.h lists, in PostgreSQL's SQL. */
#pragma once

/* What follows `CREATE FUNCTION`, each after those that it calls. All their names start with rdf_,
 * and nothing else in them does. Ends with NULL. */
extern const char *const postgres_functions[];
