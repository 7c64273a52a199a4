/* The tables of partitioned.sql as a layout in C, to show what being a file costs. */
#pragma once

#include "backends/registry.h"

/* Adds partitioned-in-c on each engine. */
void partitioned_in_c_register(BackendSpecs *known);
