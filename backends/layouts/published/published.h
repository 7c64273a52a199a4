/* The layouts as their papers have them: those tables, indexes and plans, and nothing more. */
#pragma once

#include "backends/sql/layout.h"

extern const Layout published_path_layout, published_flat_layout, published_schema_layout,
    published_schema_instances_layout, published_schema_attributes_layout, published_generic_layout,
    published_multi_layout, published_horizontal_layout;
