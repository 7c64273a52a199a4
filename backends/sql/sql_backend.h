/* A layout on an engine, as a backend. */
#pragma once

#include "backends/backend.h"

extern const BackendType sql_backend;
