/* A backend looks the same in every figure. The layout gives the colour and the marker's shape,
 * PostgreSQL makes the marker hollow and the line dashed, and shards make it large and add dots, so
 * grey print loses nothing. Layouts that share a shape are one dark and one light. */
#pragma once

#include "base/characters.h"

typedef struct {
    const char *colour;
    int marker, dashes; /* gnuplot's point type and dash type */
    bool is_large;      /* the marker */
} Style;

enum { SPARE_STYLES = 8 };

/* Which of the user's layouts has which colour, in one figure. A zeroed one is ready. */
typedef struct {
    Text owners[SPARE_STYLES];
} Palette;

Style style_of(Palette *palette, const char *backend, bool variant);
