/* The path layout's class and property tables: Algorithm 1 of Matono et al.
 *
 * A hierarchy is unfolded into a tree under a virtual root, and every occurrence of a node gets
 * (pre, post, depth). A subtree's `pre` numbers end at post + depth, which turns the paper's
 * containment test into one range of an index. On a cycle, or past the row budget, the rows get
 * no numbers, and the hierarchy's statements stay in `triple`. */
#pragma once

#include "backends/sql/layout.h"

typedef struct {
    const char *table, *name; /* `name` is the first column */
    const char *predicate;    /* NULL if the hierarchy is not numbered */
    uint32_t deepest;
} Numbering;

Numbering numbering_write_classes(Store *store);
Numbering numbering_write_properties(Store *store);
/* For a walk along the hierarchy. */
bool numbering_find_shortcut(const Numbering *numbering, const Walk *walk, Shortcut *shortcut);
