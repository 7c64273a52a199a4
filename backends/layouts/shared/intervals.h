/* path-range's hierarchies. Each is numbered twice, downwards and upwards, so that what a node
 * reaches is a few ranges of `place`. One that passes the row budget is left to recursion. */
#pragma once

#include "backends/layouts/shared/hierarchy_index.h"
#include "backends/layouts/shared/renumbering.h"
#include "datasets/analysis/reach.h"

typedef struct {
    IndexedHierarchies hierarchies; /* in the store's arena */
    Reach *reaches;                 /* upwards and downwards for each */
    /* The largest hierarchy's ids follow its positions, so that the triples which point into a
     * subtree stand together in the index. */
    Renumbering renumbering;
} Intervals;

Intervals intervals_find(Store *store);
void intervals_write(Store *store, const Intervals *intervals);
void intervals_free(Intervals *intervals);
/* For a closure along a hierarchy. */
bool intervals_find_shortcut(const IndexedHierarchies *hierarchies, const Catalog *catalog,
                             const Walk *walk, Shortcut *shortcut);
