/* What differs between database systems: connecting, bulk loading, sizes, counting work and
 * cancelling. The SQL is the same for all. It has $1, $2, ... for text arguments, and calls the
 * functions rdf_order, rdf_equal, rdf_contains, rdf_starts, rdf_like, rdf_string, rdf_name and
 * rdf_language, which each engine defines to mean what the evaluator's do. */
#pragma once

#include "backends/backend.h"

/* Each engine gets this much memory for pages, and may use as much again for a sort. */
enum { ENGINE_MEMORY_MIB = 512 };

typedef struct {
    enum { VALUE_NULL, VALUE_INTEGER, VALUE_TEXT } kind;
    int64_t integer;
    Text text;
} Value;

typedef struct {
    const char *name, *type;
    size_t longest; /* this and the next are known once the table is full */
    bool has_nulls;
} Column;

typedef enum {
    TABLE_FILLED,  /* row by row */
    TABLE_INPUT,   /* the same, but temporary */
    TABLE_ADOPTED, /* a layout's own SQL made it, and its columns are unknown */
} TableKind;

/* Very many tables of one kind are put into groups, which count from 1. An engine with
 * `most_open_groups` keeps a file for each, and a query names a table there as group_3.class_42. */
#define GROUP_PREFIX "group_"

typedef struct {
    const char *name;
    TableKind kind;
    uint32_t group; /* 0 for none */
    Column *columns;
    size_t column_count;
    const char *key; /* unique columns that the rows are kept by, or NULL */
    const char **indexes;
    size_t index_count;
    uint64_t rows, table_bytes, index_bytes;
} TableInfo;

typedef struct Connection Connection; /* each engine casts these to its own */
typedef struct Statement Statement;

struct Engine {
    const char *name, *work_unit;
    size_t most_columns, most_row_bytes;
    size_t most_open_groups; /* that a statement can read; 0 if groups mean nothing to it */
    bool misjudges_walks;    /* it takes a walk's few ends for many, and so reads whole tables */
    bool seeks_arrays; /* it takes `= ANY (ARRAY(...))` to an index in order, and IN row by row */
    bool seeks_row_values; /* it finds `(a, b) < (x, y)` in one descent of an index */
    bool asks_in_sets;     /* a look-up is a round trip, so many values go in one */
    bool recurses_in_arms; /* a recursion may have several SELECTs that read the round before */
    const char
        *text_collation;   /* what makes a text expression sort as the columns do, if anything */
    const char *step_hint; /* what to put between AS and a path's step, if anything */
    /* Each table of the store, and if it `seeks_arrays` that table's indexes, as Table has them. */
    const char *tables_sql;

    /* With `fresh`, makes an empty store to load; otherwise opens it to read. */
    Connection *(*connect)(const BackendConfig *config, bool fresh, Error *error);
    void (*disconnect)(Connection *connection);

    bool (*begin_table)(Connection *connection, const TableInfo *table, Error *error);
    bool (*add_row)(Connection *connection, const Value *values, Error *error);
    bool (*end_table)(Connection *connection, Error *error);
    /* May add to `facts` where it had to do something else. */
    bool (*index_table)(Connection *connection, const TableInfo *table, Facts *facts, Error *error);
    /* Gathers the planner's statistics if asked, and waits until all is on disk. */
    bool (*sync)(Connection *connection, const TableInfo *analyzed, size_t count, Error *error);
    bool (*measure)(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                    Error *error);

    /* Both take SQL that the user wrote, and set the error's `offset`. */
    bool (*run)(Connection *connection, const char *sql, Error *error);
    bool (*describe)(Connection *connection, const char *sql, size_t arguments, size_t *width,
                     Error *error);

    Statement *(*prepare)(Connection *connection, const char *sql, size_t arguments, Error *error);
    /* The arguments end in NUL. */
    bool (*execute)(Connection *connection, Statement *statement, const Text *arguments,
                    RowSink *sink, Error *error);
    bool (*explain)(Connection *connection, Statement *statement, Buffer *out, Error *error);
    void (*finalize)(Connection *connection, Statement *statement);
    /* Called before executing with `work` NULL, and after it to get the work between. */
    bool (*count_work)(Connection *connection, uint64_t *work, Error *error);
    void (*cancel)(Connection *connection); /* may be NULL */

    /* Only of an engine with shards. It takes no layout file, so it lacks `tables_sql`, `run` and
     * `describe`; and `explain_with` stands in for `explain`. */
    bool (*takes_layout)(const char *name, bool is_file, Error *error);
    /* After `measure`, adds the shards' sizes to the tables', and lists them in the report. */
    bool (*measure_shards)(Connection *connection, TableInfo *tables, size_t count,
                           StoreReport *report, Error *error);
    bool (*explain_with)(Connection *connection, Statement *statement, const Text *arguments,
                         Buffer *out, Error *error);
    /* Executes the statement, and adds to `traffic`. */
    bool (*count_traffic)(Connection *connection, Statement *statement, const Text *arguments,
                          Traffic *traffic, Error *error);
};

extern const Engine sqlite_engine, postgres_engine, sharded_engine;
extern const Engine *const engines[]; /* up to a NULL */

const Engine *engine_named(const char *name, Error *error);
/* The engine's `most_open_groups`, unless the options lower that. */
size_t engine_open_groups(const Engine *engine, const BackendOptions *options);
/* The caller frees it. */
char *table_quoted_name(const TableInfo *table);
/* The column that an index's list starts with. */
const Column *table_first_column(const TableInfo *table, const char *list);
/* `CREATE INDEX`, named by the table and a number; it leaves out rows whose first column is NULL.
 * `schema` may be NULL. The caller frees it. */
char *table_index_sql(const char *schema, const TableInfo *table, size_t number, const char *method,
                      const char *list);
/* The index of the table with that name, or `count`. `names` caches the look-up; free it. */
size_t table_find(const TableInfo *tables, size_t count, Interner *names, const char *name);
