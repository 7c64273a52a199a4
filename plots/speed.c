#include "plots/speed.h"

#include "base/grid.h"
#include "base/units.h"
#include "plots/ratios.h"
#include "records/run_file.h"

#include <math.h>
#include <stdio.h>

#define CLOSURES " descendants ancestors is-subclass instances-deep "

typedef struct {
    const Measured *measured;
    const char *engine;
    bool has_intervals, is_cold, is_go_2004;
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

static Estimate mean_of(Ratios lead) {
    return geomean_of(lead.mean);
}

static Estimate inverse(Estimate lead) {
    return lead.median > 0 ? (Estimate){1 / lead.median, 1 / lead.high, 1 / lead.low} : lead;
}

static Estimate worse(Estimate a, Estimate b) {
    return a.median > b.median ? a : b;
}

static Estimate worst_lag(Ratios lead) {
    return inverse(lead.lowest);
}

static const Mix *mix_of(Column column, const char *backend, const char *template_name) {
    const Load *load = measured_load(column.measured, backend);
    return load ? load_mix(load, template_name) : NULL;
}

static Estimate mix_lead(Column column, const char *other, const char *template_name) {
    const Mix *under = mix_of(column, on_engine(column, "path-range").text, template_name),
              *over = mix_of(column, on_engine(column, other).text, template_name);
    if (!over || !under || under->status != STATUS_OK || over->total_ms == 0)
        return (Estimate){0};
    Estimate lead = estimate_ratio(mix_total(over), mix_total(under));
    lead.high = over->status == STATUS_TIMEOUT ? INFINITY : lead.high;
    return lead;
}

static Estimate path_mix(Column column, const char *other) {
    return mix_lead(column, other, "path");
}

/* Over the queries that both reached, since the other may run out of its budget. */
static Estimate path_mix_mean(Column column, const char *other) {
    const Mix *under = mix_of(column, on_engine(column, "path-range").text, "path"),
              *over = mix_of(column, other, "path");
    Ratios lead = {0};
    for (size_t i = 0; over && under && i < MIN(over->each.count, under->each.count); i++)
        if (over->each.items[i].ms.known && under->each.items[i].ms.known)
            ratios_add(&lead, over->each.items[i].ms.value / under->each.items[i].ms.value);
    return estimate_exact(ratios_mean(lead));
}

static bool is_large_path(const QueryInfo *query, const void *unused) {
    (void)unused;
    return text_equal(query->template_name, "path") && query->rows >= 100;
}

static Estimate long_paths(Column column, const char *other) {
    return mean_of(lead_over(column, other, query_has_length, (unsigned[]){3, 64}));
}

static Estimate short_paths(Column column, const char *other) {
    return worst_lag(lead_over(column, other, query_has_length, (unsigned[]){1, 2}));
}

static Estimate path_mix_lag(Column column, const char *other) {
    return inverse(path_mix(column, other));
}

static Estimate hot_paths_worst(Column column, const char *other) {
    return worst_lag(lead_over(column, other, query_has_template, " path "));
}

static Estimate cold_paths_mean(Column column, const char *other) {
    return inverse(mean_of(lead_over(column, other, query_has_template, " path ")));
}

static Estimate mixes_worst(Column column, const char *other) {
    const Load *own = measured_load(column.measured, on_engine(column, "path-range").text);
    Estimate worst = {0};
    for (size_t i = 0; own && i < own->mixes.count; i++)
        worst = worse(worst, inverse(mix_lead(column, other, own->mixes.items[i].template_name)));
    return worst;
}

static Estimate large_paths_worst(Column column, const char *other) {
    return worst_lag(lead_over(column, other, is_large_path, NULL));
}

static Estimate large_paths_mean(Column column, const char *other) {
    return inverse(mean_of(lead_over(column, other, is_large_path, NULL)));
}

static Estimate closures(Column column, const char *other) {
    return lead_over(column, other, query_has_template, " descendants ").count
               ? mean_of(lead_over(column, other, query_has_template, CLOSURES))
               : (Estimate){0};
}

static Estimate other_templates(Column column, const char *other) {
    Estimate worst = {0};
    for (size_t i = 0; i < column.measured->queries.count; i++) {
        const QueryInfo *query = &column.measured->queries.items[i];
        char *name = text_printf(" %s ", query->template_name);
        if (!query_has_template(query, " path "))
            worst =
                worse(worst, inverse(mean_of(lead_over(column, other, query_has_template, name))));
        free(name);
    }
    return worst;
}

static Estimate cost_ratio(Column column, const char *other, bool bytes) {
    const Load *own = measured_load(column.measured, on_engine(column, "path-range").text);
    const Load *base = measured_load(column.measured, on_engine(column, other).text);
    if (!own || !base || base->bytes == 0)
        return (Estimate){0};
    return bytes ? estimate_exact(own->bytes / base->bytes)
                 : estimate_ratio(load_time(own), load_time(base));
}

static Estimate size(Column column, const char *other) {
    return cost_ratio(column, other, true);
}

static Estimate loading(Column column, const char *other) {
    return cost_ratio(column, other, false);
}

static Estimate harness_cost(Column column, const char *other) {
    const Load *load =
        text_equal(column.engine, "sqlite") ? measured_load(column.measured, other) : NULL;
    Estimate worst = {0};
    for (size_t i = 0; load && i < column.measured->queries.count; i++) {
        const double allowed_ms = 1e-3 + 30e-6 * (double)column.measured->queries.items[i].rows;
        if (cell_has_time(&load->cells[i]))
            worst = worse(worst,
                          estimate_ratio(cell_time(&load->cells[i]), estimate_exact(allowed_ms)));
    }
    return worst;
}

static const struct {
    const char *what;
    Estimate (*measure)(Column column, const char *other); /* 0 if the run cannot tell */
    const char *other;
    double target; /* 0 for none */
    bool at_least;
    const char *engine; /* that alone is held to the target; NULL for both */
    double for_go_2004; /* if that has another target */
} targets[] = {
    {"The mix of paths: speed-up over flat-ids", path_mix, "flat-ids", .target = 20,
     .at_least = true, .engine = "sqlite", .for_go_2004 = 7},
    {"The same over Virtuoso, geometric mean", path_mix_mean, "sparql", .target = 50,
     .at_least = true, .engine = "postgres"},
    {"The mix of paths: speed-up over flat", path_mix, "flat", .target = 0, .at_least = true},
    {"The mix of paths: speed-up over path", path_mix, "path", .target = 0, .at_least = true},
    {"The mix of paths: time over floor", path_mix_lag, "floor", .target = 2.5, .engine = "sqlite"},
    {"Any template's mix: time over flat-ids, worst", mixes_worst, "flat-ids", .target = 1.2,
     .engine = "postgres"},
    {"Hot paths of any length: time over path, worst", hot_paths_worst, "path", .target = 1.2,
     .engine = "sqlite"},
    {"Cold paths: time over path, geometric mean", cold_paths_mean, "path", .target = 0.8},
    {"Hot paths of 3 steps and up: speed-up over flat-ids, geometric mean", long_paths, "flat-ids",
     .target = 50, .at_least = true},
    {"The same over flat, a time-out at its limit", long_paths, "flat", .target = 500,
     .at_least = true},
    {"Paths of 1 and 2 steps: time over flat-ids, worst", short_paths, "flat-ids", .target = 1.3},
    {"Paths with 100 rows or more: time over path, worst", large_paths_worst, "path", .target = 1},
    {"The same over floor, worst", large_paths_worst, "floor", .target = 5},
    {"The same over floor, geometric mean", large_paths_mean, "floor", .target = 5},
    {"Closures: speed-up over flat-ids, geometric mean", closures, "flat-ids", .target = 3,
     .at_least = true},
    {"Any other template: time over flat-ids, worst", other_templates, "flat-ids", .target = 1.5},
    {"Size over flat-ids", size, "flat-ids", .target = 2},
    {"Size over path", size, "path", .target = 0.5},
    {"Load and index over flat-ids", loading, "flat-ids", .target = 2},
    {"The harness's cost over 1 µs + 30 ns a row, worst", harness_cost, "null", .target = 1},
};

static void add_value(Grid *grid, Estimate value, bool met) {
    const char *mark = met ? "" : " (missed)";
    if (value.median <= 0)
        grid_add(grid, "-");
    else if (isinf(value.high))
        grid_add(grid, ">%s%s", units_number(value.median).text, mark);
    else if (value.low < value.high)
        grid_add(grid, "%s (%s–%s)%s", units_number(value.median).text,
                 units_number(value.low).text, units_number(value.high).text, mark);
    else
        grid_add(grid, "%s%s", units_number(value.median).text, mark);
}

static void add_wording(Grid *grid, size_t index) {
    Buffer text = {0};
    buffer_printf(&text, "%s %g", targets[index].at_least ? "at least" : "at most",
                  targets[index].target);
    if (targets[index].engine)
        buffer_printf(&text, " on %s", targets[index].engine);
    if (targets[index].for_go_2004 > 0)
        buffer_printf(&text, "; %g on GO 2004", targets[index].for_go_2004);
    grid_add(grid, "%s", targets[index].target > 0 ? text.data : "-");
    buffer_free(&text);
}

static bool meets(size_t index, Column column, double value) {
    const double target = column.is_go_2004 && targets[index].for_go_2004 > 0
                              ? targets[index].for_go_2004
                              : targets[index].target;
    return (targets[index].engine && !text_equal(targets[index].engine, column.engine)) ||
           (targets[index].at_least ? value >= target : value <= target);
}

static void add_target(Grid *grid, size_t index, const Column *columns, size_t count) {
    grid_add(grid, "%s", targets[index].what);
    add_wording(grid, index);
    for (size_t i = 0; i < count; i++) {
        const bool fits = columns[i].is_cold == (targets[index].measure == cold_paths_mean);
        const Estimate value =
            fits ? targets[index].measure(columns[i], targets[index].other) : (Estimate){0};
        add_value(grid, columns[i].has_intervals ? value : estimate_exact(value.median),
                  meets(index, columns[i], value.median));
    }
}

bool speed_write(const char *folder, Buffer *out, Error *error) {
    static const char *const engines[] = {"sqlite", "postgres"};
    Runs runs = {0};
    ARRAY(Column) columns = {0};
    bool ok = runs_read(folder, &runs, error);
    for (size_t i = 0; ok && i < COUNT_OF(engines) * runs.count; i++) {
        const Run *run = &runs.items[i % runs.count];
        const Column column = {run->datasets.items, engines[i / runs.count],
                               run_spans_processes(run), run->conditions.method.cold,
                               strstr(run->folder, "/go2004") != NULL};
        if (run->datasets.count &&
            measured_load(column.measured, on_engine(column, "path-range").text))
            ARRAY_PUSH(columns, column);
    }
    ok = ok && (columns.count || FAIL(error, "no run below %s has path-range", folder));
    Grid grid = {.columns = 2 + columns.count};
    grid_header(&grid, "path-range|Target");
    for (size_t j = 0; j < columns.count; j++)
        grid_add(&grid, "%s, %s%s%s",
                 columns.items[j].is_go_2004 ? "GO 2004" : columns.items[j].measured->data.name,
                 columns.items[j].engine, columns.items[j].is_cold ? ", cold" : "",
                 measured_load(columns.items[j].measured, "sparql") ? ", beside Virtuoso" : "");
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        add_target(&grid, i, columns.items, columns.count);
    if (ok)
        grid_write_markdown(&grid, out);
    grid_free(&grid);
    free(columns.items);
    runs_free(&runs);
    return ok;
}
