#include "plots/speed.h"

#include "base/grid.h"
#include "base/units.h"
#include "plots/ratios.h"
#include "records/run_file.h"

#include <stdio.h>

#define CLOSURES " descendants ancestors is-subclass instances-deep "

typedef struct {
    const Measured *measured;
    const char *engine;
} Column;

typedef struct {
    char text[64];
} Name;

static Name on_engine(Column column, const char *layout) {
    Name name;
    snprintf(name.text, sizeof name.text, "%s:%s", layout, column.engine);
    return name;
}

/* The time of `other` over that of path-range. */
static Ratios lead_over(Column column, const char *other, QueryFilter wanted, const void *context) {
    Ratios ratios = {0};
    ratios_gather(&ratios, column.measured, on_engine(column, other).text,
                  on_engine(column, "path-range").text, wanted, context);
    return ratios;
}

static double worst_lag(Ratios lead) {
    return lead.count ? 1 / lead.least : 0;
}

static bool is_large_path(const QueryInfo *query, const void *unused) {
    (void)unused;
    return text_equal(query->template_name, "path") && query->rows >= 100;
}

static double long_paths(Column column, const char *other) {
    return ratios_mean(lead_over(column, other, query_has_length, (unsigned[]){3, 64}));
}

static double short_paths(Column column, const char *other) {
    return worst_lag(lead_over(column, other, query_has_length, (unsigned[]){1, 2}));
}

static double large_paths_worst(Column column, const char *other) {
    return worst_lag(lead_over(column, other, is_large_path, NULL));
}

static double large_paths_mean(Column column, const char *other) {
    const double lead = ratios_mean(lead_over(column, other, is_large_path, NULL));
    return lead > 0 ? 1 / lead : 0;
}

static double closures(Column column, const char *other) {
    return lead_over(column, other, query_has_template, " descendants ").count
               ? ratios_mean(lead_over(column, other, query_has_template, CLOSURES))
               : 0;
}

static double other_templates(Column column, const char *other) {
    double worst = 0;
    for (size_t i = 0; i < column.measured->queries.count; i++) {
        const QueryInfo *query = &column.measured->queries.items[i];
        char *name = text_printf(" %s ", query->template_name);
        const double lead = query_has_template(query, " path ")
                                ? 0
                                : ratios_mean(lead_over(column, other, query_has_template, name));
        worst = lead > 0 ? MAX(worst, 1 / lead) : worst;
        free(name);
    }
    return worst;
}

static double cost_ratio(Column column, const char *other, bool bytes) {
    const Load *own = measured_load(column.measured, on_engine(column, "path-range").text);
    const Load *base = measured_load(column.measured, on_engine(column, other).text);
    if (!own || !base || base->bytes == 0)
        return 0;
    return bytes ? own->bytes / base->bytes : load_seconds(own) / load_seconds(base);
}

static double size(Column column, const char *other) {
    return cost_ratio(column, other, true);
}

static double loading(Column column, const char *other) {
    return cost_ratio(column, other, false);
}

static double harness_cost(Column column, const char *other) {
    const Load *load =
        text_equal(column.engine, "sqlite") ? measured_load(column.measured, other) : NULL;
    double worst = 0;
    for (size_t i = 0; load && i < column.measured->queries.count; i++)
        worst = MAX(worst, load->cells[i].time.median_ms /
                               (1e-3 + 30e-6 * (double)column.measured->queries.items[i].rows));
    return worst;
}

static const struct {
    const char *what;
    double (*measure)(Column column, const char *other); /* 0 if the run cannot tell */
    const char *other;
    double target;
    bool at_least;
} targets[] = {
    {"Paths of 3 steps and up: speed-up over flat-ids, geometric mean", long_paths, "flat-ids", 50,
     true},
    {"The same over flat, a time-out at its limit", long_paths, "flat", 500, true},
    {"Paths of 1 and 2 steps: time over flat-ids, worst", short_paths, "flat-ids", 1.3, false},
    {"Paths with 100 rows or more: time over path, worst", large_paths_worst, "path", 1, false},
    {"The same over floor, worst", large_paths_worst, "floor", 5, false},
    {"The same over floor, geometric mean", large_paths_mean, "floor", 5, false},
    {"Closures: speed-up over flat-ids, geometric mean", closures, "flat-ids", 3, true},
    {"Any other template: time over flat-ids, worst", other_templates, "flat-ids", 1.5, false},
    {"Size over flat-ids", size, "flat-ids", 1.5, false},
    {"Size over path", size, "path", 0.5, false},
    {"Load and index over flat-ids", loading, "flat-ids", 2, false},
    {"The harness's cost over 1 µs + 30 ns a row, worst", harness_cost, "null", 1, false},
};

bool speed_write(const char *folder, Buffer *out, Error *error) {
    static const char *const engines[] = {"sqlite", "postgres"};
    Runs runs = {0};
    ARRAY(Column) columns = {0};
    bool ok = runs_read(folder, &runs, error);
    for (size_t i = 0; ok && i < COUNT_OF(engines) * runs.count; i++) {
        const Run *run = &runs.items[i % runs.count];
        const Column column = {run->datasets.items, engines[i / runs.count]};
        if (run->datasets.count &&
            measured_load(column.measured, on_engine(column, "path-range").text))
            ARRAY_PUSH(columns, column);
    }
    ok = ok && (columns.count || FAIL(error, "no run below %s has path-range", folder));
    Grid grid = {.columns = 2 + columns.count};
    grid_header(&grid, "path-range|Target");
    for (size_t j = 0; j < columns.count; j++)
        grid_add(&grid, "%s, %s", columns.items[j].measured->data.name, columns.items[j].engine);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        grid_add(&grid, "%s", targets[i].what);
        grid_add(&grid, "%s %g", targets[i].at_least ? "at least" : "at most", targets[i].target);
        for (size_t j = 0; j < columns.count; j++) {
            const double value = targets[i].measure(columns.items[j], targets[i].other);
            const bool met =
                targets[i].at_least ? value >= targets[i].target : value <= targets[i].target;
            grid_add(&grid, "%s%s", value > 0 ? units_number(value).text : "-",
                     value > 0 && !met ? " (missed)" : "");
        }
    }
    if (ok)
        grid_write_markdown(&grid, out);
    grid_free(&grid);
    free(columns.items);
    runs_free(&runs);
    return ok;
}
