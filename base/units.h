/* Quantities as a person reads them. Each result lives to the end of its expression. */
#pragma once

#include <stdint.h>

typedef struct {
    char text[40];
} Quantity;

Quantity units_count(uint64_t count);   /* 1,770,781 */
Quantity units_bytes(double bytes);     /* 18.5 MB */
Quantity units_seconds(double seconds); /* 41.2 µs */
Quantity units_number(double number);   /* three significant digits, never an exponent */
Quantity units_ratio(double ratio);     /* 12.5× */
/* 2.10× (1.91–2.40); without the brackets if the bounds are equal */
Quantity units_ratio_within(double ratio, double low, double high);
Quantity units_of(uint64_t count, const char *one, const char *many); /* 1 query, 1,200 queries */
