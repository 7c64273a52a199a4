/* The functions that compare terms, take them apart and make new ones. */
#pragma once

#include "workloads/functions/function.h"

/* Ends with a zeroed one. */
extern const Function term_functions[];
