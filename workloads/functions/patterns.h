/* REGEX and REPLACE, by PCRE2, and RQL's `like`. */
#pragma once

#include "workloads/functions/function.h"

/* Ends with a zeroed one. */
extern const Function pattern_functions[];

void patterns_free(FunctionState *state);
