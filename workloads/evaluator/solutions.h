/* Solutions that are worked out once, and then read for each solution that joins with them. */
#pragma once

#include "workloads/evaluator/terms.h"

/* A zeroed one with its width is ready. */
typedef struct {
    size_t width, count;
    Ids cells;
    Ids ranks; /* if they are sorted: rows of one rank may stand in any order */
} Solutions;

static inline const TermId *solutions_at(const Solutions *rows, size_t row) {
    return rows->width ? rows->cells.items + row * rows->width : NULL;
}

void solutions_add(Solutions *rows, const TermId *row);
void solutions_free(Solutions *rows);

/* Finds rows by some of their columns. A zeroed one with its columns is ready. */
typedef struct {
    Ids columns; /* not its own */
    Interner keys;
    Ids first, next;
} RowIndex;

void row_index_build(RowIndex *index, const Solutions *rows);
/* The first row that has these values in the columns; NO_ID if there is none. `row` is whole. */
uint32_t row_index_first(const RowIndex *index, const TermId *row);
void row_index_free(RowIndex *index);

/* Rows of two columns, as the edges of one predicate. */
typedef struct {
    const Solutions *rows;
    RowIndex by_end[2];
} Links;

void links_build(Links *links, const Solutions *rows);
TripleSource links_source(Links *links);
void links_free(Links *links);
