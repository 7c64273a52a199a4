/* Arithmetic, dates and casts. */
#pragma once

#include "workloads/functions/function.h"

/* Ends with a zeroed one. */
extern const Function number_functions[];
