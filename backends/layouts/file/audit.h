/* Reads a layout's terms and triples back, and holds them against the graph. */
#pragma once

#include "backends/layouts/file/reading.h"
#include "backends/sql/store.h"

/* `terms` may be NULL. Sets its `whole` in `dictionary`, and notes what each reading holds. */
bool audit_store(Store *store, const char *path, const Reading *terms, TermTable *dictionary,
                 Readings *triples, Error *error);
