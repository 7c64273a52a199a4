/* Loads each backend that the run still needs, as often as the method says. */
#pragma once

#include "harness/measure/session.h"

bool loads_measure(Session *session, Error *error);
