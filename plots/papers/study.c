#include "plots/papers/study.h"

#include "base/units.h"

#include <ctype.h>

const Run *study_run(const Study *study, const char *name) {
    char *ending = text_printf("/%s/%s", study->paper, name);
    const Run *found = NULL;
    for (size_t i = 0; i < study->runs->count; i++)
        if (text_ends(study->runs->items[i].folder, ending) && study->runs->items[i].datasets.count)
            found = &study->runs->items[i];
    free(ending);
    return found;
}

const Measured *study_largest(const Study *study, const char *name) {
    const Run *run = study_run(study, name);
    return run ? &run->datasets.items[run->datasets.count - 1] : NULL;
}

const char *study_exhibit(Study *study, const char *kind, const char *number, const char *title) {
    gallery_add_text(study->gallery, "h3", "%s %s: %s", kind, number, title);
    return arena_printf(&study->arena, "%s-%c%s-%s", study->paper, tolower((unsigned char)kind[0]),
                        kind + 1, number);
}

void study_claim(Study *study, const char *claim, const char *published, Evidence ours,
                 Evidence beside) {
    const char *const cells[] = {
        study->cited, claim, published, ours.text, verdict_name(ours.verdict), beside.text};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        grid_add(&study->claims, "%s", cells[i]);
}

Evidence study_at_least(Study *study, Ratios ratios, double least) {
    if (ratios.count == 0)
        return NO_EVIDENCE;
    return (Evidence){arena_printf(&study->arena, "%s to %s%s", units_ratio(ratios.least).text,
                                   units_ratio(ratios.most).text,
                                   ratios.bounded ? ", with time-outs" : ""),
                      ratios.least >= least ? VERDICT_HOLDS : VERDICT_FAILS};
}

Evidence study_near(Study *study, double ratio, double published) {
    if (!(ratio > 0 && ratio < 1e300))
        return NO_EVIDENCE;
    return (Evidence){arena_text(&study->arena, units_ratio(ratio).text),
                      ratio >= published / 1.5 && ratio <= published * 1.5 ? VERDICT_HOLDS
                                                                           : VERDICT_FAILS};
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
