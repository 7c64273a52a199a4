/* What a layout works with while it loads: it fills tables, and says which parts of them hold
 * which triples. */
#pragma once

#include "backends/sql/catalog.h"
#include "backends/sql/idle_statements.h"

typedef struct {
    const char *name;
    const char *columns; /* "subject TEXT, predicate INTEGER"; a type is one word */
    const char *key;     /* unique columns to keep the rows by, or NULL; add rows in that order */
    const char *indexes; /* lists of columns with ';' between them, or NULL */
} Table;

typedef struct {
    const Graph *graph;
    BackendConfig config;
    const Layout *layout;
    const Engine *engine;
    Connection *connection;
    IdleStatements idle;
    Catalog catalog; /* the layout sets its `own`, from `arena` */
    Facts facts;     /* for the results: what the layout chose, such as k */
    ARRAY(TableInfo) tables;
    Interner table_names;
    TableInfo *filling; /* the last of them, until it is ended */
    uint32_t group;     /* that tables go into as they are begun; the layout sets it */
    Arena arena;
    bool failed; /* after the first error, loading does nothing */
    Error error;
} Store;

/* Counts what the planner may know of the graph. */
void store_gather_statistics(Store *store);
/* Ends the table before. Copies what it needs. */
void store_begin(Store *store, const Table *table);
void store_row(Store *store, const Value *values);
void store_end(Store *store);
/* The part's strings must outlive the store: literals, the graph's, or from store_text. The planner
 * knows of the indexes of a part that is declared while its table is being filled. */
void store_part(Store *store, Part part);
const char *store_text(Store *store, const char *format, ...) PRINTF_LIKE(2);
/* Adds the size of each table, or among very many of each group as one. */
void store_report_tables(const Store *store, StoreReport *report);
uint64_t store_row_budget(const Graph *graph, const BackendOptions *options);

/* For a layout that makes its tables in SQL: */

/* A table that only the loading connection sees, and that counts in no size. */
void store_begin_input(Store *store, const Table *table);
/* Lists the tables that are there now, so that they are analysed and measured. */
void store_adopt_tables(Store *store);
bool store_count_rows(Store *store, Error *error);
/* NULL if there is none. */
const TableInfo *store_table(Store *store, const char *name);
/* `table` may be NULL. */
void store_part_of(Store *store, const TableInfo *table, Part part);
/* Runs a query without arguments. */
bool store_ask(Store *store, const char *sql, RowSink *sink, Error *error);

#define STORE_ROW(store, ...) store_row(store, (const Value[]){__VA_ARGS__})
#define NO_VALUE ((Value){.kind = VALUE_NULL})

/* Never negative. */
static inline Value integer_value(uint64_t integer) {
    return (Value){.kind = VALUE_INTEGER, .integer = (int64_t)integer};
}

/* The text must be followed by a NUL somewhere. */
static inline Value text_value(Text text) {
    return (Value){.kind = VALUE_TEXT, .text = text};
}

/* Both give NULL for NO_ID. */
static inline Value id_value(TermId id) {
    return id == NO_ID ? NO_VALUE : integer_value(id);
}

static inline Value term_value(const Store *store, TermId id) {
    return id == NO_ID ? NO_VALUE : text_value(store->graph->terms[id]);
}
