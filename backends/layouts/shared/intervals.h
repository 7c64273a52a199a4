/* path-range's hierarchies, after Agrawal, Borgida and Jagadish: cycles are collapsed, a spanning
 * tree is numbered, and what a node reaches is a short list of merged intervals. Each hierarchy
 * is numbered twice, downwards and upwards. One that passes the row budget is left to recursion. */
#pragma once

#include "backends/sql/layout.h"

enum { INTERVAL_RELATIONS = 4 }; /* classes and properties, each up and down */

typedef struct {
    bool numbered[INTERVAL_RELATIONS];
} Intervals;

Intervals intervals_write(Store *store);
/* For a closure along a hierarchy. */
bool intervals_find_shortcut(const Intervals *intervals, const Walk *walk, Shortcut *shortcut);
