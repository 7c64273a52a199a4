#include "plots/trends.h"

#include "base/hash.h"
#include "base/interner.h"
#include "plots/figures.h"

#include <inttypes.h>

static Series *series_of(Chart *chart, const char *backend) {
    for (size_t i = 0; i < chart->series.count; i++)
        if (text_equal(chart->series.items[i].backend, backend))
            return &chart->series.items[i];
    return chart_add_series(chart, backend);
}

static Chart new_chart(const json_t *entries, const json_t *cell, const char *key) {
    Chart chart = {.kind = CHART_LINES, .x_label = "Commit", .y_label = TIME_AXIS, .log_y = true};
    /* Named by a hash, since the query's text is the user's. */
    chart.name = arena_printf(&chart.arena, "trend-%016" PRIx64, hash_bytes(key, strlen(key)));
    chart.title = arena_printf(&chart.arena, "%s: %s", json_text_at(cell, "dataset"),
                               json_text_at(cell, "query"));
    chart.caption = chart.title;
    for (size_t i = 0; i < json_array_size(entries); i++)
        strings_add(
            &chart.categories, "%.*s",
            (int)utf8_cut(text_of(json_text_at(json_array_get(entries, i), "commit")), 12).length,
            json_text_at(json_array_get(entries, i), "commit"));
    return chart;
}

static void add_point(Chart *chart, size_t run, const json_t *entry, const json_t *cell) {
    const double limit = json_number_at(entry, "timeout_s") * 1e3;
    Cell time = {STATUS_OK, json_number_at(cell, "median_ms"), json_number_at(cell, "ci_low_ms"),
                 json_number_at(cell, "ci_high_ms"), .work = -1};
    if (text_equal(json_text_at(cell, "status"), "timeout"))
        time = (Cell){STATUS_TIMEOUT, limit, limit, limit, .work = -1};
    if (time.low > 0 && time.median > 0 && time.high > 0)
        series_add_cell(series_of(chart, json_text_at(cell, "backend")), (double)run + 1, &time);
}

bool trends_write(const json_t *entries, const char *folder, Gallery *gallery, Error *error) {
    Interner keys = {0};
    ARRAY(Chart) charts = {0};
    for (size_t run = 0; run < json_array_size(entries); run++) {
        const json_t *entry = json_array_get(entries, run),
                     *cells = json_object_get(entry, "cells");
        for (size_t i = 0; i < json_array_size(cells); i++) {
            const json_t *cell = json_array_get(cells, i);
            char *key =
                text_printf("%s\n%s", json_text_at(cell, "digest"), json_text_at(cell, "query"));
            const uint32_t index = interner_add(&keys, key, strlen(key));
            if (index >= charts.count)
                ARRAY_PUSH(charts, new_chart(entries, cell, key));
            add_point(&charts.items[index], run, entry, cell);
            free(key);
        }
    }
    gallery_open(gallery, folder);
    gallery_add_text(gallery, "p class=\"note\"", "%zu runs. %s", json_array_size(entries),
                     ABOUT_TIMES);
    for (size_t i = 0; i < charts.count; i++)
        gallery_add_chart(gallery, &charts.items[i]);
    free(charts.items);
    interner_free(&keys);
    return gallery_write_page(gallery, "rdfbench: trends", error);
}
