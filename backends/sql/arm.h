/* One SELECT of a branch: the one for a choice of parts. */
#pragma once

#include "backends/sql/shape.h"

typedef struct {
    Select select;
    Expression *outputs;
    bool may_repeat;
} Arm;

/* `combination` counts from 0 to what shape_spread returned. Finish or free the select. */
Arm arm_build(SqlWriter *writer, const Shape *shape, size_t combination);
