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
    gallery_add_chart(study->gallery, &chart);
}

static Evidence linear(Study *study, const char *backend) {
    const Run *run = study_run(study, "schema-plain");
    const double small = run ? study_bytes_per_triple(run->datasets.items, backend, true) : 0;
    return small > 0 ? study_near(study,
                                  study_bytes_per_triple(study_largest(study, "schema-plain"),
                                                         backend, true) /
                                      small,
                                  1)
                     : NO_EVIDENCE;
}

static Evidence cost_of_indexes(Study *study, const char *backend, bool bytes, double published) {
    const Measured *indexed = study_largest(study, "data-indexed"),
                   *plain = study_largest(study, "data-plain");
    const Load *with = indexed ? measured_load(indexed, backend) : NULL,
               *without = plain ? measured_load(plain, backend) : NULL;
    if (!with || !without || without->bytes == 0)
        return NO_EVIDENCE;
    return study_near(
        study, bytes ? with->bytes / without->bytes : load_seconds(with) / load_seconds(without),
        published);
}

void rdfsuite_write(Study *study) {
    write_figure(study, "7a", "schema", true);
    write_figure(study, "7b", "schema", false);
    write_figure(study, "8a", "data", true);
    write_figure(study, "8b", "data", false);
    study_claim(study,
                "Size is linear in schema triples: bytes for each, largest load over smallest",
                "1×", linear(study, "schema"), linear(study, "flat-ids"));
    study_claim(study, "Indexes multiply the size of the data", "3×",
                cost_of_indexes(study, "schema", true, 3),
                cost_of_indexes(study, "flat-ids", true, 3));
    study_claim(study, "Indexes multiply the time to load the data", "1.67×",
                cost_of_indexes(study, "schema", false, 1.67),
                cost_of_indexes(study, "flat-ids", false, 1.67));
}
