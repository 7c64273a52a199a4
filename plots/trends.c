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

static Chart new_chart(const History *history, const HistoryCell *cell, const char *key) {
    Chart chart = {.kind = CHART_LINES, .x_label = "Commit", .y_label = TIME_AXIS, .log_y = true};
    /* Named by a hash, since the query's text is the user's. */
    chart.name = arena_printf(&chart.arena, "trend-%016" PRIx64, hash_bytes(key, strlen(key)));
    chart.title = arena_printf(&chart.arena, "%s: %s", cell->dataset, cell->query);
    chart.caption = chart.title;
    for (size_t i = 0; i < history->entries.count; i++) {
        const Text commit = utf8_cut(text_of(history->entries.items[i].commit), 12);
        strings_add(&chart.categories, "%.*s", (int)commit.length, commit.data);
    }
    return chart;
}

static void add_point(Chart *chart, size_t run, const HistoryEntry *entry,
                      const HistoryCell *cell) {
    const Cell point = {
        .status = cell->status,
        .time = cell->status == STATUS_TIMEOUT ? timing_exact(entry->timeout_s * 1e3) : cell->time};
    if (cell_has_time(&point))
        series_add_cell(series_of(chart, cell->backend), (double)run + 1, &point);
}

bool trends_write(const History *history, const char *folder, Gallery *gallery, Error *error) {
    Interner keys = {0};
    ARRAY(Chart) charts = {0};
    for (size_t run = 0; run < history->entries.count; run++) {
        const HistoryEntry *entry = &history->entries.items[run];
        for (size_t i = 0; i < entry->cells.count; i++) {
            const HistoryCell *cell = &entry->cells.items[i];
            char *key = text_printf("%s\n%s", cell->digest, cell->query);
            const uint32_t index = interner_add(&keys, key, strlen(key));
            if (index >= charts.count)
                ARRAY_PUSH(charts, new_chart(history, cell, key));
            add_point(&charts.items[index], run, entry, cell);
            free(key);
        }
    }
    gallery_open(gallery, folder);
    gallery_add_text(gallery, "p class=\"note\"", "%zu runs. %s", history->entries.count,
                     ABOUT_TIMES);
    for (size_t i = 0; i < charts.count; i++)
        gallery_add_chart(gallery, &charts.items[i]);
    free(charts.items);
    interner_free(&keys);
    return gallery_write_page(gallery, "rdfbench: trends", error);
}
