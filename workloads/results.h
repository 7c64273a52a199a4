/* The W3C's formats for answers: SPARQL 1.1 Query Results in JSON, XML, CSV and TSV. */
#pragma once

#include "workloads/query.h"

#include <stdio.h>

typedef enum { RESULTS_PLAIN, RESULTS_JSON, RESULTS_XML, RESULTS_CSV, RESULTS_TSV } ResultsFormat;

bool results_format_named(const char *name, ResultsFormat *format, Error *error);
/* False if the format cannot hold one of its characters. */
bool results_add_row(Buffer *out, ResultsFormat format, const Query *query, const Text *row,
                     size_t width);
/* The whole document, around rows that were made by the function above. */
void results_write(FILE *out, ResultsFormat format, const Query *query, const Strings *rows);
