#include "tests/support/ask_server.h"

#include "backends/engines/postgres_link.h"
#include "tests/support/suite.h"

const char *ask(const char *conninfo, const char *sql) {
    Error error;
    PGconn *link = postgres_open(conninfo, "test", &error);
    REQUIRE(link, error.message);
    PGresult *result = postgres_checked(link, PQexec(link, sql), &error);
    REQUIRE(result, error.message);
    const char *value = format("%s", PQntuples(result) ? PQgetvalue(result, 0, 0) : "");
    PQclear(result);
    PQfinish(link);
    return value;
}
