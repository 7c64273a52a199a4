/* Gives each row its verdict, and the comparison its own. */
#pragma once

#include "harness/gate/comparison.h"

/* Also adds the rows of MEASURE_OVERALL, after the others. */
void comparison_judge(Comparison *comparison);
