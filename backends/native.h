/* The backends that need no SQL. */
#pragma once

#include "backends/backend.h"

extern const BackendType redland_backend, null_backend;
