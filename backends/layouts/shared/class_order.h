/* An order of classes in which a subtree of the hierarchy is one run. */
#pragma once

#include "datasets/graph.h"

/* The members of the set `classes`, depth first. A class with several superclasses stands under one
 * of them. Free the items. */
Ids class_order_depth_first(const Graph *graph, const Ids *classes);
