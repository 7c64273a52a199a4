/* The functions that engine.h lists, in PostgreSQL's SQL. */
#pragma once

/* What follows `CREATE FUNCTION schema.`, each after those that it calls. Ends with NULL. */
extern const char *const postgres_functions[];
