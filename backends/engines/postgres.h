/* PostgreSQL, through libpq. A store is a schema of its own, and whatever is created names that
 * schema. postgres.c connects and queries; each postgres_*.c has one of the other jobs. */
#pragma once

#include "backends/engines/engine.h"

#include <libpq-fe.h>

/* Could a backend load there? It tries, under the name `schema`, and commits nothing. No message
 * ever quotes `conninfo`, which may hold a password. */
bool postgres_check_server(const char *conninfo, const char *schema, Error *error);
/* Drops the schema `name`, and those named `name` and '_' and more. */
bool postgres_drop_schemas(const char *conninfo, const char *name, Error *error);

/* The rest is for the engine's own files. */

typedef struct {
    PGconn *link;
    PGcancel *canceller;
    const char *schema;
    bool is_private; /* the server is rdfbench's own */
    const TableInfo *table;
    Buffer copy;
    unsigned changes; /* tables touched in the open transaction */
    unsigned statements;
    uint64_t work_before;
} Postgres;

PGconn *postgres_open(const char *conninfo, const char *application, Error *error);
/* Takes the result. If it is a failure, sets the error and returns NULL. */
PGresult *postgres_checked(PGconn *link, PGresult *result, Error *error);
bool postgres_run(PGconn *link, Error *error, const char *format, ...) PRINTF_LIKE(3);
/* `argument` is $1. The caller clears the result. */
PGresult *postgres_ask(PGconn *link, const char *sql, const char *argument, Error *error);
/* Refuses a connection that shares its server process with other clients. */
bool postgres_check_session(PGconn *link, const char *conninfo, Error *error);
bool postgres_pin_settings(const Postgres *postgres, Error *error);
bool postgres_read_settings(const Postgres *postgres, Facts *settings, Error *error);
bool postgres_create_schema(PGconn *link, const char *name, Error *error);

bool postgres_begin_table(Connection *connection, const TableInfo *table, Error *error);
bool postgres_add_row(Connection *connection, const Value *values, Error *error);
bool postgres_end_table(Connection *connection, Error *error);
bool postgres_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                          Error *error);
bool postgres_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error);
bool postgres_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                      Error *error);
