/* The functions on text. */
#pragma once

#include "workloads/functions/function.h"

/* Ends with a zeroed one. */
extern const Function string_functions[];
