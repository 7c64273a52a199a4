/* Writes figures and tables into a folder, and collects them for one self-contained page. After
 * the first error it does nothing, and gallery_write_page reports it. */
#pragma once

#include "base/grid.h"
#include "plots/chart.h"

typedef struct {
    const char *root;
    char *folder; /* ROOT/figures */
    Buffer html;
    bool lacks_gnuplot, failed;
    Error error;
} Gallery;

void gallery_open(Gallery *gallery, const char *root);
/* Adds `<tag>text</tag>`. The tag may have attributes. */
void gallery_add_text(Gallery *gallery, const char *tag, const char *format, ...) PRINTF_LIKE(3);
/* Writes NAME.dat and .gp, and has gnuplot draw .svg, .pdf and .png. Frees the chart. */
void gallery_add_chart(Gallery *gallery, Chart *chart);
/* With a name, also writes NAME.md, .tex and .csv. Frees the grid. */
void gallery_add_table(Gallery *gallery, const char *name, Grid *grid);
/* Writes ROOT/report.html. */
bool gallery_write_page(Gallery *gallery, const char *title, Error *error);
void gallery_free(Gallery *gallery);
