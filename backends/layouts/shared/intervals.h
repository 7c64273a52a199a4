/* path-range's hierarchies. Each is numbered twice, downwards and upwards, so that what a node
 * reaches is a few ranges of `place`. One that passes the row budget is left to recursion. */
#pragma once

#include "backends/layouts/shared/hierarchy_index.h"

IndexedHierarchies intervals_write(Store *store);
/* For a closure along a hierarchy. */
bool intervals_find_shortcut(const IndexedHierarchies *hierarchies, const Catalog *catalog,
                             const Walk *walk, Shortcut *shortcut);
