#include "plots/figures.h"

void figure_title(Chart *chart, const char *what, const Measured *measured) {
    char *title = measured_title(measured);
    chart->title = arena_printf(&chart->arena, "%s on %s", what, title);
    free(title);
}

void figure_sweep_title(Chart *chart, const char *what, const Measured *subset) {
    chart->title = arena_printf(&chart->arena, "%s on %s%s", what, subset->whole_name,
                                profile_mark(&subset->data));
}

Chart figure_path_lengths(const Measured *measured, unsigned longest) {
    Chart chart = {.kind = CHART_LINES,
                   .name = "path-length",
                   .x_label = "Path length (steps)",
                   .y_label = TIME_AXIS,
                   .log_y = true,
                   .whole_x = true,
                   .caption = "One real path of each length. " ABOUT_TIMES};
    figure_title(&chart, "Path queries", measured);
    for (size_t i = 0; i < measured->loads.count; i++) {
        Series *series = chart_add_series(&chart, measured->loads.items[i].backend);
        for (unsigned length = 1; length <= longest; length++)
            for (size_t j = 0; j < measured->queries.count; j++)
                if (measured->queries.items[j].length == length &&
                    text_equal(measured->queries.items[j].template_name, "path"))
                    series_add_cell(series, length, &measured->loads.items[i].cells[j]);
    }
    return chart;
}

size_t figure_find_query(const Measured *measured, const char *template_name,
                         const char *case_name) {
    size_t found = SIZE_MAX;
    for (size_t i = 0; i < measured->queries.count; i++)
        if (text_equal(measured->queries.items[i].template_name, template_name)) {
            found = i;
            if (text_equal(measured->queries.items[i].case_name, case_name))
                break;
        }
    return found;
}

Chart figure_templates(const Measured *measured, const char *family) {
    Chart chart = {.kind = CHART_CATEGORIES,
                   .y_label = TIME_AXIS,
                   .log_y = true,
                   .caption = "For a template, its case with the median answer. " ABOUT_TIMES};
    for (size_t i = 0; i < measured->loads.count; i++)
        chart_add_series(&chart, measured->loads.items[i].backend);
    for (size_t j = 0; j < measured->queries.count; j++) {
        const QueryInfo *query = &measured->queries.items[j];
        const bool own =
            text_equal(query->template_name, "sparql") || text_equal(query->template_name, "rql");
        if (!*query->family || (family && !text_equal(query->family, family)) ||
            (!own && j != figure_find_query(measured, query->template_name, "median")))
            continue;
        strings_add(&chart.categories, "%s", own ? query->case_name : query->template_name);
        for (size_t i = 0; i < measured->loads.count; i++)
            series_add_cell(&chart.series.items[i], (double)chart.categories.count,
                            &measured->loads.items[i].cells[j]);
    }
    return chart;
}

static void add_bar(Chart *chart, const Load *load, double total, double second_part) {
    if (load->ranked && load->status == STATUS_OK && total > 0) {
        Series *series = chart_add_series(chart, load->backend);
        ARRAY_PUSH(series->points, (Point){0, total, total - second_part, total, false});
    }
}

Chart figure_sizes(const Measured *measured) {
    Chart chart = {.kind = CHART_BARS,
                   .name = "sizes",
                   .x_label = "Size (MB)",
                   .parts = {"tables", "indexes"},
                   .caption = "On SQLite a table with a key is stored in that key's tree, which "
                              "counts as the table."};
    figure_title(&chart, "Table and index sizes", measured);
    for (const Load *load = measured->loads.items;
         load < measured->loads.items + measured->loads.count; load++)
        add_bar(&chart, load, load->bytes / 1e6, load_index_bytes(load) / 1e6);
    return chart;
}

Chart figure_load_times(const Measured *measured) {
    Chart chart = {
        .kind = CHART_BARS,
        .name = "load-times",
        .x_label = "Time (s)",
        .parts = {"loading", "indexing"},
        .caption =
            "With the sync to disk and without parsing; the median, where loads were repeated."};
    figure_title(&chart, "Load times", measured);
    for (const Load *load = measured->loads.items;
         load < measured->loads.items + measured->loads.count; load++)
        add_bar(&chart, load, load_seconds(load), load->index_s);
    return chart;
}

void sweep_point_size(Series *series, double x, const Measured *measured, const Load *load,
                      const void *unused) {
    (void)measured, (void)unused;
    series_add_value(series, x, load->bytes / 1e6);
}

void sweep_point_load_time(Series *series, double x, const Measured *measured, const Load *load,
                           const void *unused) {
    (void)measured, (void)unused;
    series_add_value(series, x, load_seconds(load));
}

void figure_add_sweep(Chart *chart, const Run *run, SweepPoint point, const void *context,
                      const char *variant) {
    chart->kind = CHART_LINES;
    chart->x_label = "Triples (thousands)";
    for (size_t i = 0; run->datasets.count && i < run->datasets.items[0].loads.count; i++) {
        const Load *first = &run->datasets.items[0].loads.items[i];
        if (!first->ranked)
            continue;
        Series *series = chart_add_series(chart, first->backend);
        series->variant = variant;
        if (variant)
            series->label =
                arena_printf(&chart->arena, "%.*s, %s", (int)strcspn(first->backend, ":"),
                             first->backend, variant);
        for (const Measured *measured = run->datasets.items;
             measured < run->datasets.items + run->datasets.count; measured++) {
            const Load *load = measured_load(measured, first->backend);
            if (load)
                point(series, (double)measured->data.triples / 1e3, measured, load, context);
        }
    }
}
