#include "plots/papers/study.h"

#include "base/units.h"

static const unsigned lengths[] = {1, 9};

static void write_table_2(Study *study, const Run *run) {
    static const char *const tables[] = {"class", "property", "type", "resource", "path", "triple"};
    Grid grid = {.columns = 1 + run->datasets.count};
    grid_add(&grid, "Table");
    for (size_t j = 0; j < run->datasets.count; j++)
        grid_add(&grid, "%s triples", units_count(run->datasets.items[j].data.triples).text);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        grid_add(&grid, "%s", tables[i]);
        for (size_t j = 0; j < run->datasets.count; j++)
            grid_add(&grid, "%s",
                     study_table_rows(study, &run->datasets.items[j], "path", tables[i]));
    }
    gallery_add_table(
        study->gallery,
        study_exhibit(study, "Table", "2", "rows in the path scheme's tables, at each size"),
        &grid);
}

static void write_table_3(Study *study, const Run *run) {
    static const char *const backends[] = {"path", "flat", "flat-ids"};
    const size_t sizes = run->datasets.count;
    const size_t columns = (COUNT_OF(backends) - study->as_published) * sizes;
    const Measured *first = run->datasets.items;
    Grid grid = {.columns = 1 + columns};
    grid_add(&grid, "Length");
    for (size_t j = 0; j < columns; j++)
        grid_add(&grid, "%s, %.0fk", backends[j / sizes],
                 (double)first[j % sizes].data.triples / 1e3);
    for (size_t i = 0; i < first->queries.count; i++) {
        if (!query_has_length(&first->queries.items[i], lengths))
            continue;
        grid_add(&grid, "%u", first->queries.items[i].length);
        for (size_t j = 0; j < columns; j++)
            grid_add(&grid, "%s",
                     study_time(study, measured_load(&first[j % sizes], backends[j / sizes]),
                                i < first[j % sizes].queries.count ? i : SIZE_MAX));
    }
    gallery_add_table(
        study->gallery,
        study_exhibit(study, "Table", "3", "path queries in ms, by backend and triples"), &grid);
}

void matono2004_write(Study *study) {
    const Run *paths = study_run(study, "paths");
    const Measured *schema = study_largest(study, "schema");
    if (paths)
        write_table_2(study, paths);
    if (schema) {
        Chart chart = figure_templates(schema, NULL);
        chart.name = study_exhibit(study, "Figure", "4", "schema queries");
        figure_title(&chart, "Schema queries", schema);
        study_add_chart(study, &chart);
    }
    if (paths)
        write_table_3(study, paths);
}

/* The lead at the largest size, over that at the smallest. */
static Ratios growth(const Claim *claim, Side baseline, Side scheme) {
    const size_t sizes = scheme.run->datasets.count;
    Ratios small = {0}, large = {0};
    claim_add_times(&small, claim, baseline, scheme, 0);
    if (sizes > 1)
        claim_add_times(&large, claim, baseline, scheme, sizes - 1);
    return claim_ratio(ratios_mean(large), ratios_mean(small));
}

// clang-format off
static const Setup path_trials[] = {
    {"Only path tuned", AS_PUBLISHED, "", NULL},
    {"Only flat tuned", "", AS_PUBLISHED, NULL},
    {"As published, but flat with semi-joins", "-stepwise", AS_PUBLISHED, NULL},
    {0},
};

static const Setup schema_trials[] = {
    {"Only path tuned", AS_PUBLISHED, "", NULL},
    {"Only flat tuned", "", AS_PUBLISHED, NULL},
    {"As published, on LUBM's few classes", "-lubm", "-lubm", NULL},
    {"Tuned, on the Open Directory's tree", "-tree", "-tree", NULL},
    {0},
};

/* The figures are from its Table 3. */
const Claim matono2004_claims[] = {
    {"path is faster than flat on paths of length 1 to 9", {6.95, 1.85, 13.5, false},
     "paths", "flat", "path", .measure = claim_times_at_all_sizes, .wanted = query_has_length, .context = lengths, .trials = path_trials},
    {"Its lead grows from the smallest data to the largest", {.mean = 1.64},
     "paths", "flat", "path", .measure = growth, .wanted = query_has_length, .context = lengths, .trials = path_trials},
    {"path is faster than flat on schema queries", {.mean = 0},
     "schema", "flat", "path", .measure = claim_times, .trials = schema_trials},
    {0},
};
// clang-format on
