#include "plots/papers/study.h"

#include "base/units.h"

/* The paper timed SpecRepr with one Instances table. */
#define SPECREPR "schema-instances"

static const char *const backends[] = {"generic", SPECREPR, "flat-ids"};

static void write_table_2(Study *study, const Measured *measured) {
    static const char *const queries[] = {
        "range",          "subclasses",     "descendants", "is-subclass",
        "instances",      "instances-deep", "is-instance", "with-value-range",
        "instances-with", "describe",       "types"};
    static const char *const cases[] = {"small", "median", "large"};
    Grid grid = {.columns = 1 + COUNT_OF(backends) * COUNT_OF(cases)};
    grid_add(&grid, "Query");
    for (size_t j = 0; j + 1 < grid.columns; j++)
        grid_add(&grid, "%s, %s", backends[j / COUNT_OF(cases)], cases[j % COUNT_OF(cases)]);
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        grid_add(&grid, "Q%zu %s", i + 1, queries[i]);
        for (size_t j = 0; j + 1 < grid.columns; j++) {
            const size_t query =
                figure_find_query(measured, queries[i], cases[j % COUNT_OF(cases)]);
            const bool exact =
                query != SIZE_MAX &&
                text_equal(measured->queries.items[query].case_name, cases[j % COUNT_OF(cases)]);
            grid_add(&grid, "%s",
                     study_time(study, measured_load(measured, backends[j / COUNT_OF(cases)]),
                                exact ? query : SIZE_MAX));
        }
    }
    const char *name = study_exhibit(study, "Table", "2", "Q1 to Q11 in ms, three cases each");
    gallery_add_table(study->gallery, name, &grid);
    Chart chart = figure_templates(measured, NULL);
    chart.name = name;
    figure_title(&chart, "Q1 to Q11", measured);
    gallery_add_chart(study->gallery, &chart);
}

static void write_bytes(Study *study) {
    static const struct {
        const char *part, *published[2];
        bool indexed;
    } rows[] = {{"schema", {"162", "88"}, false},
                {"schema", {"314", "178"}, true},
                {"data", {"126", "126"}, false},
                {"data", {"277", "263"}, true}};
    Grid grid = {0};
    grid_header(&grid,
                "Triples|GenRepr, published|SpecRepr, published|generic|" SPECREPR "|flat-ids");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s, %s", rows[i].part, rows[i].indexed ? "with indexes" : "tables alone");
        grid_add(&grid, "%s", rows[i].published[0]);
        grid_add(&grid, "%s", rows[i].published[1]);
        for (size_t j = 0; j < COUNT_OF(backends); j++)
            grid_add(&grid, "%.0f",
                     study_bytes_per_triple(study_largest(study, rows[i].part), backends[j],
                                            rows[i].indexed));
    }
    gallery_add_table(study->gallery,
                      study_exhibit(study, "Table", "bytes", "bytes for each triple"), &grid);
}

static Evidence lead(Study *study, const Measured *measured, const char *baseline,
                     const char *templates, double least) {
    Ratios ratios = {0};
    ratios_gather(&ratios, measured, baseline, SPECREPR, templates ? query_has_template : NULL,
                  templates);
    return study_at_least(study, ratios, least);
}

static Evidence size_ratio(Study *study, const char *part, const char *baseline, double published) {
    const Measured *measured = study_largest(study, part);
    const double own = study_bytes_per_triple(measured, SPECREPR, false);
    return own > 0 ? study_near(study, study_bytes_per_triple(measured, baseline, false) / own,
                                published)
                   : NO_EVIDENCE;
}

void genrepr_write(Study *study) {
    const Measured *queries = study_largest(study, "queries");
    const char *q8_and_q9 = " with-value-range instances-with ";
    if (queries) {
        write_table_2(study, queries);
        study_claim(study, "SpecRepr is at least as fast as GenRepr on every query", "1× and up",
                    lead(study, queries, "generic", NULL, 1),
                    lead(study, queries, "flat-ids", NULL, 1));
        study_claim(study, "SpecRepr beats GenRepr on Q8 and Q9", "1,753× to 95,538×",
                    lead(study, queries, "generic", q8_and_q9, 1753),
                    lead(study, queries, "flat-ids", q8_and_q9, 1753));
    }
    write_bytes(study);
    study_claim(study, "A schema triple takes more room in GenRepr", "1.84×",
                size_ratio(study, "schema", "generic", 1.84),
                size_ratio(study, "schema", "flat-ids", 1.84));
    study_claim(study, "A data triple takes the same room in both", "1×",
                size_ratio(study, "data", "generic", 1), size_ratio(study, "data", "flat-ids", 1));
}
