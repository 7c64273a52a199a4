/* A backend looks the same in every figure. The layout gives the colour and the marker's shape,
 * and PostgreSQL makes the marker hollow and the line dashed, so grey print loses nothing. Layouts
 * that share a shape are one dark and one light. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *colour;
    int marker, dashes; /* gnuplot's point type and dash type */
} Style;

Style style_of(const char *backend, bool variant);
