/* A layout on an engine, as a backend. */
#pragma once

#include "backends/backend.h"

extern const BackendType sql_backend;

/* False if it is a layout that its engine can hold for no graph. */
bool sql_backend_is_supported(const BackendSpec *spec, Error *error);
