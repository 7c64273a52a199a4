/* The general ways to walk: a join for each step or a chain of semi-joins for a path, and a
 * recursive query for a closure. The layout is asked first. */
#pragma once

#include "backends/sql/layout.h"

/* The walk's end nodes. Unlike a layout's, this walk may have `least` 0. If `coding` is given,
 * the set has the coding that it points to. */
NodeSet walk_nodes(SqlWriter *writer, Walk walk, const TermTable *const *coding);
/* A SELECT of the distinct (origin, node) pairs of a walk from anywhere. */
const char *walk_pairs(SqlWriter *writer, const Walk *walk, const TermTable **origin,
                       const TermTable **node);
/* Would the layout answer it with something of its own? */
bool walk_is_native(const Store *store, const Walk *walk);
/* Is this path to be one join, and not a chain of semi-joins? */
bool walk_is_joined(const Store *store, const Walk *walk);
