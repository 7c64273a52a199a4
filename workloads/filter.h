/* The evaluator's filters. */
#pragma once

#include "workloads/query.h"

bool filter_holds(const Atom *filter, Text s, Text o);
