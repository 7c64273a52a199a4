#include "backends/layouts/layouts.h"

#include "backends/layouts/published/published.h"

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
    &closure_layout,
    &floor_layout,
};
const size_t layout_count = COUNT_OF(layouts);

static const struct {
    const Layout *tuned, *published;
} variants[] = {
    {&path_layout, &published_path_layout},
    {&flat_layout, &published_flat_layout},
    {&schema_layout, &published_schema_layout},
    {&generic_layout, &published_generic_layout},
    {&schema_instances_layout, &published_schema_instances_layout},
    {&schema_attributes_layout, &published_schema_attributes_layout},
    {&multi_layout, &published_multi_layout},
    {&horizontal_layout, &published_horizontal_layout},
};

const Layout *layouts_variant(const Layout *layout, const BackendOptions *options) {
    for (size_t i = 0; options->as_published && i < COUNT_OF(variants); i++)
        if (variants[i].tuned == layout)
            return variants[i].published;
    return layout;
}
