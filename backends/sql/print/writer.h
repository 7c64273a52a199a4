/* Writes one statement's SQL. Terms are always bound, never pasted in. */
#pragma once

#include "backends/sql/catalog.h"

/* Sets `out` to an argument made from a path's steps. It runs at each execution, so it is timed. */
typedef void (*Speller)(const Catalog *catalog, Route route, Buffer *out);

typedef struct {
    const char *term; /* or else: */
    Speller spell;
    Route route;
} Argument;

struct SqlWriter {
    const Catalog *catalog;
    Arena *arena; /* owns every string that these functions return */
    ARRAY(Argument) arguments;
    unsigned aliases;
    bool recursive;
    const char *origin; /* the file and line of SQL that the user wrote */
};

/* A value in a statement: a column of terms or of ids, or a constant. */
typedef struct {
    const char *sql;
    const TermTable *coding;
    const char *term;
    bool nullable;
} SqlValue;

typedef struct {
    uint32_t variable;
    SqlValue value;
} SqlVariable;

typedef struct Select {
    const struct Select *outer; /* whose variables it sees, or NULL */
    bool has_left_join;         /* so that a comma would hide the tables before it from an ON */
    bool is_on;                 /* only conditions, which can join no table */
    Buffer from, where;
    ARRAY(SqlVariable) variables;
} Select;

const char *sql(SqlWriter *writer, const char *format, ...) PRINTF_LIKE(2);
const char *sql_alias(SqlWriter *writer);
/* Both return the placeholder. */
const char *sql_bind(SqlWriter *writer, const char *term);
const char *sql_bind_steps(SqlWriter *writer, Speller spell, Route route);
/* A constant as `coding` stores it: itself, or its id, which is NULL if it has none. */
const char *sql_encode(SqlWriter *writer, const char *term, const TermTable *coding);
const char *sql_of(SqlWriter *writer, SqlValue value);

/* Returns the alias. With `in_order`, SQLite must read it after all that came before. */
const char *select_from(SqlWriter *writer, Select *select, const char *table, bool in_order);
/* Zeroed for a variable that has no value yet. */
SqlValue select_value(const Select *select, Slot slot);
void select_bind(SqlWriter *writer, Select *select, uint32_t variable, SqlValue value);
void select_where(Select *select, const char *format, ...) PRINTF_LIKE(2);
/* The value as `coding` has it, joining what is needed; a term with no id drops the row. */
const char *select_recode(SqlWriter *writer, Select *select, SqlValue value,
                          const TermTable *coding, bool in_order);
/* The same by a subquery, which keeps the row. */
const char *sql_look_up(SqlWriter *writer, SqlValue value, const TermTable *coding);
void select_equal(SqlWriter *writer, Select *select, SqlValue a, SqlValue b, bool in_order);
/* Frees the select. */
const char *select_finish(SqlWriter *writer, Select *select, bool distinct, const char *columns);
/* Joins selects with UNION or UNION ALL, nesting them where SQLite would find them too many. */
const char *sql_union(SqlWriter *writer, const char *const *selects, size_t count, bool distinct);
