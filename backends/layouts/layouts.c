#include "backends/layouts/layouts.h"

const Layout *const layouts[] = {
    &path_layout,
    &flat_layout,
    &schema_layout,
    &generic_layout,
    &schema_instances_layout,
    &schema_attributes_layout,
    &multi_layout,
    &horizontal_layout,
    &flat_ids_layout,
    &path_range_layout,
    &floor_layout,
};
const size_t layout_count = COUNT_OF(layouts);
