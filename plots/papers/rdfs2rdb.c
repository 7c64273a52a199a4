#include "plots/papers/study.h"

#define ABOUT_LAYOUTS "flat is the paper's vertical layout, and schema its binary one. " ABOUT_TIMES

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

static Evidence lead(Study *study, const Measured *measured, const char *baseline) {
    Ratios ratios = {0};
    ratios_gather(&ratios, measured, baseline, "multi", NULL, NULL);
    return study_at_least(study, ratios, 1);
}

void rdfs2rdb_write(Study *study) {
    static const char *const rivals[][2] = {
        {"horizontal", "horizontal"}, {"flat", "vertical"}, {"schema", "binary"}};

    const Measured *largest = study_largest(study, "queries");
    if (!largest)
        return;
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        const Run *run = study_run(study, queries[i].run);
        if (!run)
            continue;
        Chart chart = {.name = study_exhibit(study, "Figure", queries[i].number, queries[i].title),
                       .y_label = TIME_AXIS,
                       .caption = queries[i].caption};
        figure_sweep_title(&chart, queries[i].title, largest);
        figure_add_sweep(&chart, run, sweep_point_query, queries[i].template_name, NULL);
        gallery_add_chart(study->gallery, &chart);
    }
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        study_claim(study,
                    arena_printf(&study->arena, "multi answers Q1 to Q3 faster than the %s layout",
                                 rivals[i][1]),
                    "above 1× (no figures in the text)", lead(study, largest, rivals[i][0]),
                    lead(study, largest, "flat-ids"));
}
