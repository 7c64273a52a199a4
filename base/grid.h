/* A table of text, and the formats it is written in. Every format keeps a cell's text as text. */
#pragma once

#include "base/text.h"

/* The first row is the header. Start with {.columns = N}. */
typedef struct {
    size_t columns;
    Strings cells;
} Grid;

void grid_add(Grid *grid, const char *format, ...) PRINTF_LIKE(2);
/* Adds the cells of `row`, which has '|' between them, and sets the width if none is set. */
void grid_header(Grid *grid, const char *row);
size_t grid_rows(const Grid *grid);
void grid_free(Grid *grid);

void grid_write_plain(const Grid *grid, Buffer *out);
void grid_write_csv(const Grid *grid, Buffer *out);
void grid_write_markdown(const Grid *grid, Buffer *out);
void grid_write_latex(const Grid *grid, Buffer *out);
void grid_write_html(const Grid *grid, Buffer *out);

/* For HTML and XML, in content and in quoted attributes. */
void escape_markup(Buffer *out, const char *text);
void escape_markdown(Buffer *out, const char *text);
