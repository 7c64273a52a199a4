/* What the files of the five papers share. */
#pragma once

#include "plots/figures.h"
#include "plots/gallery.h"
#include "plots/papers/claim.h"

typedef struct {
    const Runs *runs;
    Gallery *gallery;
    const char *paper; /* its folder */
    const char *cited; /* its short name */
    bool as_published; /* which set-up the exhibits are of */
    Arena arena;
} Study;

/* The run in PAPER/NAME with this ending, or NULL if it is absent or has no data. */
const Run *study_find(const Study *study, const char *name, const char *ending);
/* The same for the study's set-up. */
const Run *study_run(const Study *study, const char *name);
/* Its largest dataset, or NULL. */
const Measured *study_largest(const Study *study, const char *name);
/* Adds a heading. Returns the name for its files, such as matono2005-table-2. */
const char *study_exhibit(Study *study, const char *kind, const char *number, const char *title);
/* Names the set-up in its title. Frees the chart. */
void study_add_chart(Study *study, Chart *chart);

/* A cell's time in ms, as a table shows it. */
const char *study_time(Study *study, const Load *load, size_t query);
/* The rows of one of a backend's tables, as a table shows them. */
const char *study_table_rows(Study *study, const Measured *measured, const char *backend,
                             const char *table);
/* A load's bytes for each triple, or 0. */
double study_bytes_per_triple(const Measured *measured, const char *backend, bool with_indexes);

/* Each writes its paper's figures and tables. */
void matono2005_write(Study *study);
void matono2004_write(Study *study);
void rdfsuite_write(Study *study);
void genrepr_write(Study *study);
void rdfs2rdb_write(Study *study);
