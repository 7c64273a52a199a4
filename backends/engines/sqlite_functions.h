/* The rdf_ functions of engine.h, for SQLite. */
#pragma once

#include <sqlite3.h>

/* Returns an SQLite result code. */
int sqlite_define_functions(sqlite3 *db);
