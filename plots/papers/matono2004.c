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
    const Measured *first = run->datasets.items;
    Grid grid = {.columns = 1 + COUNT_OF(backends) * sizes};
    grid_add(&grid, "Length");
    for (size_t j = 0; j < COUNT_OF(backends) * sizes; j++)
        grid_add(&grid, "%s, %.0fk", backends[j / sizes],
                 (double)first[j % sizes].data.triples / 1e3);
    for (size_t i = 0; i < first->queries.count; i++) {
        if (!query_has_length(&first->queries.items[i], lengths))
            continue;
        grid_add(&grid, "%u", first->queries.items[i].length);
        for (size_t j = 0; j < COUNT_OF(backends) * sizes; j++)
            grid_add(&grid, "%s",
                     study_time(study, measured_load(&first[j % sizes], backends[j / sizes]),
                                i < first[j % sizes].queries.count ? i : SIZE_MAX));
    }
    gallery_add_table(
        study->gallery,
        study_exhibit(study, "Table", "3", "path queries in ms, by backend and triples"), &grid);
}

static Evidence speed_up(Study *study, const Run *run, const char *baseline) {
    Ratios ratios = {0};
    for (size_t i = 0; i < run->datasets.count; i++)
        ratios_gather(&ratios, &run->datasets.items[i], baseline, "path", query_has_length,
                      lengths);
    Evidence evidence = study_at_least(study, ratios, 2);
    if (evidence.verdict == VERDICT_HOLDS && ratios.most > 13)
        evidence.verdict = VERDICT_EXCEEDED;
    return evidence;
}

static Evidence widening(Study *study, const Run *run, const char *baseline) {
    Ratios small = {0}, large = {0};
    ratios_gather(&small, run->datasets.items, baseline, "path", query_has_length, lengths);
    ratios_gather(&large, &run->datasets.items[run->datasets.count - 1], baseline, "path",
                  query_has_length, lengths);
    if (!small.count || !large.count || run->datasets.count < 2)
        return NO_EVIDENCE;
    return (Evidence){arena_printf(&study->arena, "from %s to %s",
                                   units_ratio(ratios_mean(small)).text,
                                   units_ratio(ratios_mean(large)).text),
                      ratios_mean(large) > ratios_mean(small) ? VERDICT_HOLDS : VERDICT_FAILS};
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
        gallery_add_chart(study->gallery, &chart);
    }
    if (!paths)
        return;
    write_table_3(study, paths);
    study_claim(study, "The path scheme is faster than flat on paths of length 1 to 9", "2× to 13×",
                speed_up(study, paths, "flat"), speed_up(study, paths, "flat-ids"));
    study_claim(study, "Its lead grows with the data", "grows", widening(study, paths, "flat"),
                widening(study, paths, "flat-ids"));
}
