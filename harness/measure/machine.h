/* The conditions of a run that begins now. */
#pragma once

#include "records/conditions.h"

/* All but the method and the invocation. What they hold belongs to the arena. */
Conditions machine_conditions(Arena *arena);
