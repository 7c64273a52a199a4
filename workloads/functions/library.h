/* All the functions that need the value of each argument. */
#pragma once

#include "workloads/functions/function.h"

/* Ignores the case of a keyword. NULL if there is none. */
const Function *function_named(Text name);
void function_state_free(FunctionState *state);
