/* The layouts. A new one is one file here, and one line in each of the two lists. */
#pragma once

#include "backends/sql/layout.h"

extern const Layout path_layout, flat_layout, schema_layout, generic_layout,
    schema_instances_layout, schema_attributes_layout, multi_layout, horizontal_layout,
    flat_ids_layout, path_range_layout, closure_layout, floor_layout;

extern const Layout *const layouts[];
extern const size_t layout_count;

/* What stands for `layout` under these options: its published variant, or itself. A variant shares
 * the name and the `path_plan` of `layout`, and its `estimate` unless it has one. */
const Layout *layouts_variant(const Layout *layout, const BackendOptions *options);
