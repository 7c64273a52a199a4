/* A table for each class that has instances, with literal properties as columns if wanted.
 *
 * A property's column goes into the table of its domain; without one, of the class that most of
 * its subjects have. A subject that is no instance of that class still gets a row, with `member`
 * NULL, so nothing is lost. A property with several values has a reference into multi_value. */
#pragma once

#include "backends/sql/store.h"

typedef struct {
    const char *subject; /* the first column's name */
    const TermTable *coding;
    /* Picks the predicates of G whose literals become columns; may be NULL. */
    bool (*is_attribute)(const Graph *graph, const Predicate *predicate);
    bool typed; /* adds a column of an SQL type where an XSD type maps to one */
    /* Picks the classes whose instances another table holds; may be NULL. */
    bool (*is_elsewhere)(const Graph *graph, TermId class);
    bool every_class; /* also one without instances gets a table */
} ClassTableStyle;

void class_tables_write(Store *store, const ClassTableStyle *style);
uint64_t class_tables_estimate(const Graph *graph, const BackendOptions *options);
