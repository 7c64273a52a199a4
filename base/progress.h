/* How code below the console tells of work that takes a while. A zeroed one says nothing. */
#pragma once

#include "base/error.h"

typedef struct {
    /* `share` of the work is done. A share of 0 begins new work, and stays 0 if nothing is known.
     */
    void (*report)(double share, const char *format, ...) PRINTF_LIKE(2);
} Progress;

#define PROGRESS(progress, ...) ((progress).report ? (progress).report(__VA_ARGS__) : (void)0)
