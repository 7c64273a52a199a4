#include "plots/papers/study.h"

static void write_figure(Study *study, const char *number, const char *part, bool sizes) {
    const Run *indexed = study_run(study, arena_printf(&study->arena, "%s-indexed", part));
    const Run *plain = study_run(study, arena_printf(&study->arena, "%s-plain", part));
    if (!indexed || !plain)
        return;
    const char *what =
        arena_printf(&study->arena, "%s of %s triples", sizes ? "Size" : "Load time", part);
    Chart chart = {.name = study_exhibit(study, "Figure", number, what),
                   .y_label = sizes ? "Size (MB)" : "Loading and indexing (s)",
                   .caption = sizes ? "With and without keys and indexes."
                                    : "With and without keys and indexes; one measurement each."};
    figure_sweep_title(&chart, what, &indexed->datasets.items[indexed->datasets.count - 1]);
    figure_add_sweep(&chart, indexed, sizes ? sweep_point_size : sweep_point_load_time, NULL, NULL);
    figure_add_sweep(&chart, plain, sizes ? sweep_point_size : sweep_point_load_time, NULL,
                     "no indexes");
    study_add_chart(study, &chart);
}

void rdfsuite_write(Study *study) {
    write_figure(study, "7a", "schema", true);
    write_figure(study, "7b", "schema", false);
    write_figure(study, "8a", "data", true);
    write_figure(study, "8b", "data", false);
}

/* Bytes for each triple in the largest load, over those in the smallest. */
static Ratios linearity(const Claim *claim, Side baseline, Side scheme) {
    (void)claim, (void)baseline;
    if (scheme.by_work)
        return (Ratios){0};
    return claim_ratio(study_bytes_per_triple(side_largest(scheme), scheme.backend, true),
                       study_bytes_per_triple(scheme.run->datasets.items, scheme.backend, true));
}

// clang-format off
static const Setup trials[] = {
    {"As published, but one table for all classes", AS_PUBLISHED, AS_PUBLISHED, "schema-instances"},
    {"Tuned, but one table for all classes", "", "", "schema-instances"},
    {0},
};

/* The figures are from its section 4.2. */
const Claim rdfsuite_claims[] = {
    {"Size is linear in schema triples: bytes for each, largest load over smallest", {.mean = 1},
     "schema-plain", "schema", "schema", .measure = linearity},
    {"Indexes multiply the size of the data", {.mean = 6.0 / 2},
     "data-indexed", "schema", "schema", "data-plain", .measure = claim_bytes, .trials = trials},
    {"Indexes multiply the time to load the data", {.mean = 0.01 / 0.006},
     "data-indexed", "schema", "schema", "data-plain", .measure = claim_load_time, .trials = trials},
    {0},
};
// clang-format on
