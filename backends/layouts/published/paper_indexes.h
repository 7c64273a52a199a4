/* Puts a paper's indexes in the place of those that our tables come with. */
#pragma once

#include "backends/sql/store.h"

typedef struct {
    const char *table;   /* a name, or a pattern such as class_[0-9]* */
    const char *indexes; /* lists of columns with ';' between them */
} PaperIndexes;

/* Calls `write_tables`. A table gets no key, and only the indexes that `listed` has for it; that
 * list ends with a zeroed row. */
void paper_indexes_load(Store *store, void (*write_tables)(Store *), const PaperIndexes *listed);
