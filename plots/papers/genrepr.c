#include "plots/papers/study.h"

#include "base/units.h"

/* The paper timed SpecRepr with one Instances table. */
#define SPECREPR "schema-instances"

static const char *const backends[] = {"generic", SPECREPR, "flat-ids"};

/* flat-ids has no paper, and so runs only in the tuned set-up. */
static size_t backend_count(const Study *study) {
    return study->as_published ? COUNT_OF(backends) - 1 : COUNT_OF(backends);
}

static void write_table_2(Study *study, const Measured *measured) {
    static const char *const queries[] = {
        "range",          "subclasses",     "descendants", "is-subclass",
        "instances",      "instances-deep", "is-instance", "with-value-range",
        "instances-with", "describe",       "types"};
    static const char *const cases[] = {"small", "median", "large"};
    Grid grid = {.columns = 1 + backend_count(study) * COUNT_OF(cases)};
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
    study_add_chart(study, &chart);
}

static void write_bytes(Study *study) {
    static const struct {
        const char *part, *published[2];
        bool indexed;
    } rows[] = {{"schema", {"162", "88"}, false},
                {"schema", {"314", "178"}, true},
                {"data", {"126", "126"}, false},
                {"data", {"277", "263"}, true}};
    Grid grid = {.columns = 3 + backend_count(study)};
    grid_header(&grid, "Triples|GenRepr, published|SpecRepr, published");
    for (size_t j = 0; j < backend_count(study); j++)
        grid_add(&grid, "%s", backends[j]);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s, %s", rows[i].part, rows[i].indexed ? "with indexes" : "tables alone");
        grid_add(&grid, "%s", rows[i].published[0]);
        grid_add(&grid, "%s", rows[i].published[1]);
        for (size_t j = 0; j < backend_count(study); j++)
            grid_add(&grid, "%.0f",
                     study_bytes_per_triple(study_largest(study, rows[i].part), backends[j],
                                            rows[i].indexed));
    }
    gallery_add_table(study->gallery,
                      study_exhibit(study, "Table", "bytes", "bytes for each triple"), &grid);
}

void genrepr_write(Study *study) {
    const Measured *queries = study_largest(study, "queries");
    if (queries)
        write_table_2(study, queries);
    if (study_run(study, "schema") || study_run(study, "data"))
        write_bytes(study);
}

// clang-format off
static const Setup query_trials[] = {
    {"Only SpecRepr tuned", AS_PUBLISHED, "", NULL},
    {"Only GenRepr tuned", "", AS_PUBLISHED, NULL},
    {"As published, but GenRepr without indexes", "-unindexed", AS_PUBLISHED, NULL},
    {"As published, on SQLite", "-sqlite", "-sqlite", NULL},
    {0},
};

static const Setup load_trials[] = {
    {"Only SpecRepr tuned", AS_PUBLISHED, "", NULL},
    {"Only GenRepr tuned", "", AS_PUBLISHED, NULL},
    {"As published, on SQLite", "-sqlite", "-sqlite", NULL},
    {"As published, on data without titles", "-untitled", "-untitled", NULL},
    {0},
};

#define ON_QUERIES(templates) "queries", "generic", SPECREPR, .measure = claim_times, .wanted = query_has_template, .context = (templates), .trials = query_trials
#define ON_LOADING(part, what) part, "generic", SPECREPR, .measure = (what), .trials = load_trials

/* The groups of queries are the study's, and their figures are from its Table 2. The others are
 * its kilobytes and seconds for each triple. */
const Claim genrepr_claims[] = {
    {"SpecRepr is faster on Q1, Q2, Q5, Q7, Q10 and Q11", {1.79, 0.947, 3.73, false},
     ON_QUERIES(" range subclasses instances is-instance describe types ")},
    {"SpecRepr is faster on the closures Q3, Q4 and Q6", {1.21, 0.991, 2.82, false},
     ON_QUERIES(" descendants is-subclass instances-deep ")},
    {"SpecRepr is far faster on Q8 and Q9", {10800, 1753, 95538, false},
     ON_QUERIES(" with-value-range instances-with ")},
    {"A schema triple takes more room in GenRepr", {.mean = 0.1582 / 0.086}, ON_LOADING("schema", claim_table_bytes)},
    {"A data triple takes the same room in both", {.mean = 0.123 / 0.123}, ON_LOADING("data", claim_table_bytes)},
    {"GenRepr loads the schema more slowly", {.mean = 0.0025 / 0.0021}, ON_LOADING("schema", claim_load_time_before_indexes)},
    {"GenRepr loads and indexes the schema more slowly", {.mean = 0.00317 / 0.0025}, ON_LOADING("schema", claim_load_time)},
    {"GenRepr loads the data more slowly", {.mean = 0.0039 / 0.0033}, ON_LOADING("data", claim_load_time_before_indexes)},
    {"Both load and index the data in about the same time", {.mean = 0.00457 / 0.0043}, ON_LOADING("data", claim_load_time)},
    {0},
};
// clang-format on
