/* Measures and records the cells that the run lacks. */
#pragma once

#include "harness/measure/session.h"

bool cells_measure(const Session *session, Error *error);
