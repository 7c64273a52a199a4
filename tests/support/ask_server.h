/* One statement to a PostgreSQL server, on a connection of its own. */
#pragma once

/* The first value of the result, or "". A failure ends the test. */
const char *ask(const char *conninfo, const char *sql);
