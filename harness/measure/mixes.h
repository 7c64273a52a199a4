/* Measures and records the mixes that the run lacks. The cells come first. */
#pragma once

#include "harness/measure/session.h"

bool mixes_measure(const Session *session, Error *error);
