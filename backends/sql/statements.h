/* A query's prepared statements, and how their rows become its answer.
 *
 * Most queries are one statement. With a table for each class, a hierarchy is first looked up to
 * learn which tables are needed, and those are read in batches whose rows the client merges.
 * Where the engine cannot do all of a query, the evaluator fetches the parts that it can. */
#pragma once

#include "backends/sql/layout.h"
#include "backends/sql/plan.h"
#include "backends/sql/split.h"

typedef struct {
    const char *sql;
    const char *origin; /* as in SqlWriter */
    const Plan *plan;   /* NULL if the layout wrote it */
    Statement *handle;
    Argument *arguments;
    Text *values;
    Buffer *spelled;
    size_t argument_count;
    Interner *learnt; /* the rows of a look-up, which chose the tables of later statements */
    Answer learnt_answer;
} QueryStatement;

/* The statements of one of the engine's parts. */
typedef struct {
    size_t first, past;
    bool client_merges;
} Batch;

typedef struct {
    Store *store;
    const Query *query;
    Query unfolded; /* what `query` is, if it read too many groups of tables as it was given */
    Split split;
    ARRAY(QueryStatement) all;
    ARRAY(Batch) batches;
    bool recursive;
    bool once; /* run once, right after preparing, with handles from and to the idle ones */
    Arena arena;
} Statements;

/* Plans, prints and prepares. Free them even after a failure. */
bool statements_prepare(Store *store, const Query *query, bool once, Statements *statements,
                        Error *error);
/* Adds the number of statements that it sends to `sent`. */
bool statements_run(const Statements *statements, RowSink *sink, uint64_t *sent, Error *error);
/* The plan tree, the SQL, the arguments and the engine's plan of each. */
bool statements_explain(const Statements *statements, Buffer *out, Error *error);
bool statements_count_traffic(const Statements *statements, Traffic *traffic, Error *error);
void statements_free(Statements *statements);
