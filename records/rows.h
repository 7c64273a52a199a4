/* A run as its files hold it: flat lists, whose rows name their dataset and backend. Rows borrow
 * their strings and lists. */
#pragma once

#include "records/run.h"

typedef struct {
    Profile data;
    Strings queries;
} DatasetRow;

typedef struct {
    const char *dataset;
    Load load;
} LoadRow;

typedef struct {
    const char *dataset, *backend;
    uint64_t number;
    QueryInfo query;
    MaybeCount length;
    Cell cell;
} CellRow;

typedef struct {
    const char *dataset, *backend;
    Mix mix;
} MixRow;

typedef struct {
    const char *dataset, *backend;
    Throughput throughput;
} ClientsRow;

typedef struct {
    const char *dataset, *backend;
    TableSize table;
} TableRow;

typedef struct {
    uint64_t format_version;
    bool complete;
    Conditions conditions;
    ARRAY(DatasetRow) datasets;
    ARRAY(LoadRow) loads;
    ARRAY(CellRow) cells;
    ARRAY(MixRow) mixes;
    ARRAY(ClientsRow) clients;
    ARRAY(TableRow) tables; /* only for tables.csv; in results.json they stand in their loads */
} Rows;

extern const Form load_row_form, cell_row_form, mix_row_form, clients_row_form, table_row_form,
    rows_form;

/* In the order in which they were measured. */
Rows rows_of_run(const Run *run);
/* Only for what rows_of_run returned. */
void rows_free(Rows *rows);
/* Refuses rows that do not fit together. Free the run even after a failure. */
bool rows_to_run(const Rows *rows, Run *run, Error *error);
