/* Turns a query into statements for one store.
 *
 * Each edge reads from the parts that can hold it, and the query is the union over those
 * choices. With one table of triples that is one SELECT. With a table for each class it can be
 * thousands, so a hierarchy is first looked up to learn which are needed, and the rest is sent
 * in batches whose rows the client merges. */
#pragma once

#include "backends/sql/layout.h"

typedef struct {
    const char *sql;
    Statement *handle;
    Argument *arguments;
    Text *values;
    Buffer *spelled;
    size_t argument_count;
    bool is_lookup; /* its rows chose the tables of later statements */
    Answer learnt;  /* and were these */
} PlanStatement;

typedef struct {
    Store *store;
    ARRAY(PlanStatement) statements;
    bool ask, recursive, client_merges;
    Arena arena;
} Plan;

/* Prepares the statements too. Free the plan even after a failure. */
bool plan_build(Store *store, const Query *query, Plan *plan, Error *error);
/* Spells and binds the arguments, and runs it. */
bool plan_send(const Plan *plan, PlanStatement *statement, RowSink *sink, Error *error);
void plan_free(Plan *plan);
