/* Prepared statements that no query holds, kept as a driver would keep them: until their SQL text
 * recurs, or the oldest must make room. */
#pragma once

#include "backends/engines/engine.h"

typedef struct {
    char *sql;
    uint64_t hash;
    Statement *handle;
} IdleStatement;

typedef struct {
    const Engine *engine;
    Connection *connection;
    ARRAY(IdleStatement) all; /* the oldest first */
} IdleStatements;

/* Prepares the text unless it is idle. NULL on an error. */
Statement *idle_statements_take(IdleStatements *idle, const char *sql, size_t arguments,
                                Error *error);
void idle_statements_put(IdleStatements *idle, const char *sql, Statement *handle);
/* Finalizes them all. */
void idle_statements_clear(IdleStatements *idle);
