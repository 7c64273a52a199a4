#include "plots/papers/study.h"

#define ABOUT_LAYOUTS "flat is the paper's vertical layout, and schema its binary one. " ABOUT_TIMES

/* The paper gives its baselines no index, so they have a run of their own. */
#define UNINDEXED "-unindexed"

static const struct {
    const char *number, *run, *template_name, *title, *caption;
} queries[] = {
    {"4a", "queries", "properties-with-domain", "Q1, the properties of a class",
     "The case with the largest answer. " ABOUT_LAYOUTS},
    {"4b", "students", "instances", "Q2, the instances of a class",
     "All undergraduate students. " ABOUT_LAYOUTS},
    {"4c", "queries", "value", "Q3, a property value of an instance",
     "The case with the largest answer. " ABOUT_LAYOUTS},
};

static void sweep_point_query(Series *series, double x, const Measured *measured, const Load *load,
                              const void *template_name) {
    const size_t query = figure_find_query(measured, template_name, "large");
    if (query != SIZE_MAX)
        series_add_cell(series, x, &load->cells[query]);
}

void rdfs2rdb_write(Study *study) {
    const Measured *largest = study_largest(study, "queries");
    if (!largest)
        return;
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        const Run *run = study_run(study, queries[i].run);
        if (!run)
            continue;
        Chart chart = {.name = study_exhibit(study, "Figure", queries[i].number, queries[i].title),
                       .y_label = TIME_AXIS,
                       .log_y = study->as_published,
                       .caption = queries[i].caption};
        figure_sweep_title(&chart, queries[i].title, largest);
        figure_add_sweep(&chart, run, sweep_point_query, queries[i].template_name, NULL);
        const Run *baselines = study_find(study, queries[i].run, UNINDEXED);
        if (study->as_published && baselines)
            figure_add_sweep(&chart, baselines, sweep_point_query, queries[i].template_name, NULL);
        study_add_chart(study, &chart);
    }
}

// clang-format off
static const Setup trials[] = {
    {"Only multi tuned", UNINDEXED, "", NULL},
    {"Only the baseline tuned", "", AS_PUBLISHED, NULL},
    {"Tuned, against flat-ids, which also looks up ids", "", "", "flat-ids"},
    {0},
};

#define AGAINST(baseline) {.mean = 0}, "queries", baseline, "multi", .published_baseline = UNINDEXED, .measure = claim_times, .trials = trials

const Claim rdfs2rdb_claims[] = {
    {"multi answers Q1 to Q3 faster than the horizontal layout", AGAINST("horizontal")},
    {"multi answers Q1 to Q3 faster than the vertical layout", AGAINST("flat")},
    {"multi answers Q1 to Q3 faster than the binary layout", AGAINST("schema")},
    {0},
};
// clang-format on
