#include "plots/papers/study.h"

#include "base/units.h"

#include <ctype.h>

const Run *study_find(const Study *study, const char *name, const char *ending) {
    char *tail = text_printf("/%s/%s%s", study->paper, name, ending);
    const Run *found = NULL;
    for (size_t i = 0; i < study->runs->count; i++)
        if (text_ends(study->runs->items[i].folder, tail) && study->runs->items[i].datasets.count)
            found = &study->runs->items[i];
    free(tail);
    return found;
}

const Run *study_run(const Study *study, const char *name) {
    return study_find(study, name, study->as_published ? AS_PUBLISHED : "");
}

const Measured *study_largest(const Study *study, const char *name) {
    const Run *run = study_run(study, name);
    return run ? &run->datasets.items[run->datasets.count - 1] : NULL;
}

static const char *setup_name(const Study *study) {
    return study->as_published ? "as published" : "tuned";
}

const char *study_exhibit(Study *study, const char *kind, const char *number, const char *title) {
    gallery_add_text(study->gallery, "h3", "%s %s, %s: %s", kind, number, setup_name(study), title);
    return arena_printf(&study->arena, "%s-%c%s-%s%s", study->paper,
                        tolower((unsigned char)kind[0]), kind + 1, number,
                        study->as_published ? AS_PUBLISHED : "");
}

void study_add_chart(Study *study, Chart *chart) {
    chart->title = arena_printf(&chart->arena, "%s, %s", chart->title, setup_name(study));
    gallery_add_chart(study->gallery, chart);
}

const char *study_time(Study *study, const Load *load, size_t query) {
    if (!load || query == SIZE_MAX)
        return "-";
    const Cell *cell = &load->cells[query];
    return cell->status == STATUS_OK
               ? arena_text(&study->arena, units_number(cell->time.median_ms).text)
               : status_name(cell->status);
}

const char *study_table_rows(Study *study, const Measured *measured, const char *backend,
                             const char *table) {
    const Load *load = measured_load(measured, backend);
    const TableSize *size = load ? load_table(load, table) : NULL;
    return size ? arena_text(&study->arena, units_count(size->rows).text) : "-";
}

double study_bytes_per_triple(const Measured *measured, const char *backend, bool with_indexes) {
    const Load *load = measured ? measured_load(measured, backend) : NULL;
    return load ? (load->bytes - (with_indexes ? 0 : load_index_bytes(load))) /
                      MAX((double)measured->data.triples, 1)
                : 0;
}
