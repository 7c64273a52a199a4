/* A connection to PostgreSQL through libpq, and its errors as ours. */
#pragma once

#include "backends/engines/engine.h"

#include <libpq-fe.h>

enum { TEXT_OID = 25 };

typedef struct {
    PGconn *link;
    PGcancel *canceller;
    const char *schema;
    bool is_private;     /* the server is rdfbench's own */
    bool sorts_by_bytes; /* its database does, so a column needs no collation */
    Buffer *script;      /* if set, indexing only writes its statements there */
    const TableInfo *table;
    Buffer copy;
    unsigned changes; /* tables touched in the open transaction */
    unsigned statements;
    uint64_t work_before;
} Postgres;

typedef struct {
    char name[16];
    int count;
    const char *values[];
} Prepared;

PGconn *postgres_open(const char *conninfo, const char *application, Error *error);
/* Takes the result. If it is a failure, sets the error and returns NULL. */
PGresult *postgres_checked(PGconn *link, PGresult *result, Error *error);
bool postgres_run(PGconn *link, Error *error, const char *format, ...) PRINTF_LIKE(3);
/* `argument` is $1. The caller clears the result. */
PGresult *postgres_ask(PGconn *link, const char *sql, const char *argument, Error *error);
