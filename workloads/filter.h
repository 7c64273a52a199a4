/* The evaluator's conditions. */
#pragma once

#include "workloads/expression.h"

typedef Text (*SlotReader)(const void *context, Slot slot);

bool filter_holds(const Expression *condition, SlotReader read, const void *context);
