#include "harness/gate/formats.h"

#include "base/grid.h"
#include "base/hash.h"
#include "base/json.h"
#include "base/suggest.h"
#include "base/units.h"
#include "harness/gate/details.h"

#include <inttypes.h>

enum { SHOWN_QUERY = 70, LONGEST_BENCHER_NAME = 1024 };

static void add_tally(const Comparison *comparison, Buffer *out) {
    const size_t count = comparison_regressions(comparison);
    if (count)
        buffer_add_text(out, units_of(count, "regression", "regressions").text);
    else
        buffer_add_text(out, comparison->inconclusive ? "Inconclusive" : "No regression");
    const char *separator = ": ";
    for (Change change = 0; change < CHANGE_KINDS; change++)
        if (comparison->counts[change]) {
            buffer_printf(out, "%s%zu %s", separator, comparison->counts[change],
                          change_name(change));
            separator = ", ";
        }
    buffer_add_text(out, ".\n");
}

static void add_value(Grid *grid, const Row *row, const Side *side) {
    if (side->status != STATUS_OK)
        grid_add(grid, "%s", side->status == STATUS_MISSING ? "-" : status_name(side->status));
    else
        grid_add(grid, "%s",
                 (row->measure == MEASURE_SIZE ? units_bytes(side->value)
                                               : units_seconds(side->value / 1e3))
                     .text);
}

static void add_row(Grid *grid, const Row *row) {
    const Text query = utf8_cut(text_of(row->query), SHOWN_QUERY);
    grid_add(grid, "%s", change_name(row->change));
    grid_add(grid, "%s", row->dataset);
    grid_add(grid, "%s%s%s", row->base_backend ? row->base_backend : "",
             row->base_backend ? " → " : "", row->backend);
    grid_add(grid, "%.*s%s", (int)query.length, query.data, row->query[query.length] ? "…" : "");
    add_value(grid, row, &row->base);
    add_value(grid, row, &row->next);
    grid_add(grid, "%s", row->ratio > 0 ? units_ratio(row->ratio).text : "");
    grid_add(grid, row->high > row->low ? "%s to %s" : "%.0s%.0s", units_number(row->low).text,
             units_number(row->high).text);
    grid_add(grid, "%s", row->reason);
}

static void add_rows(Grid *grid, const Comparison *comparison, Change change, bool overall) {
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++)
        if (row->change == change && (row->measure == MEASURE_OVERALL) == overall)
            add_row(grid, row);
}

static Grid grid_of(const Comparison *comparison, bool all) {
    static const Change worst_first[] = {BROKEN, SLOWER,  UNSTABLE, DIFFERS,
                                         FASTER, MISSING, NEW_CELL, SAME};
    Grid grid = {0};
    grid_header(&grid, "verdict|dataset|backend|query|base|new|ratio|interval|why");
    for (size_t i = 0; i < COUNT_OF(worst_first) - !all; i++) {
        add_rows(&grid, comparison, worst_first[i], true);
        add_rows(&grid, comparison, worst_first[i], false);
    }
    return grid;
}

static void write_table(const Comparison *comparison, bool all, Buffer *out) {
    Grid grid = grid_of(comparison, all);
    if (grid_rows(&grid) > 1) {
        grid_write_plain(&grid, out);
        buffer_add_char(out, '\n');
    }
    add_tally(comparison, out);
    grid_free(&grid);
}

static void write_markdown(const Comparison *comparison, bool all, Buffer *out) {
    buffer_add_text(out, "### rdfbench\n\n");
    add_tally(comparison, out);
    for (size_t i = 0; i < comparison->notes.count; i++) {
        buffer_add_text(out, "\nNote: ");
        escape_markdown(out, comparison->notes.items[i]);
        buffer_add_text(out, ".\n");
    }
    Grid grid = grid_of(comparison, all);
    if (grid_rows(&grid) > 1) {
        buffer_add_char(out, '\n');
        grid_write_markdown(&grid, out);
    }
    details_write_markdown(comparison, out);
    grid_free(&grid);
}

static void add_failure(const Row *row, Buffer *out) {
    buffer_printf(out, "<failure type=\"%s\" message=\"%s; ratio %.3g, interval %.3g to %.3g\"",
                  change_name(row->change), row->reason, row->ratio, row->low, row->high);
    buffer_add_text(out, row->details.query ? ">" : "/>");
    if (row->details.query) {
        details_write_markup(row, out);
        buffer_add_text(out, "</failure>");
    }
}

static void write_junit(const Comparison *comparison, bool all, Buffer *out) {
    (void)all;
    buffer_printf(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                  "<testsuite name=\"rdfbench\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" "
                  "skipped=\"%zu\">\n",
                  comparison->rows.count + comparison->inconclusive,
                  comparison_regressions(comparison),
                  comparison->counts[MISSING] + comparison->inconclusive);
    if (comparison->inconclusive)
        buffer_add_text(out, "<testcase classname=\"rdfbench\" name=\"times\" time=\"0\">"
                             "<skipped message=\"Inconclusive: too unstable to rule out a "
                             "regression\"/></testcase>\n");
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++) {
        buffer_add_text(out, "<testcase classname=\"");
        escape_markup(out, row->dataset);
        buffer_add_char(out, '.');
        escape_markup(out, row->backend);
        buffer_add_text(out, "\" name=\"");
        escape_markup(out, row->query);
        buffer_printf(out, "\" time=\"%.9f\">",
                      row->measure == MEASURE_SIZE ? 0 : row->next.value / 1e3);
        if (change_is_regression(row->change))
            add_failure(row, out);
        else
            buffer_printf(out,
                          row->change == MISSING ? "<skipped message=\"%s\"/>"
                                                 : "<system-out>%s</system-out>",
                          change_name(row->change));
        buffer_add_text(out, "</testcase>\n");
    }
    buffer_add_text(out, "</testsuite>\n</testsuites>\n");
}

static void finish_json(json_t *document, Buffer *out) {
    json_add_to(out, document, JSON_INDENT(1));
    buffer_add_char(out, '\n');
    json_decref(document);
}

static bool has_value(const Row *row) {
    return row->next.status == STATUS_OK && row->next.value > 0;
}

static void write_github(const Comparison *comparison, bool all, Buffer *out) {
    (void)all;
    json_t *list = json_array();
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++)
        if (has_value(row))
            json_array_append_new(
                list,
                json_pack("{so ss sf so}", "name",
                          json_sprintf("%s %s %s", row->dataset, row->backend, row->query), "unit",
                          row->measure == MEASURE_SIZE ? "bytes" : "ms", "value", row->next.value,
                          "range", json_sprintf("± %.3g", (row->next.high - row->next.low) / 2)));
    finish_json(list, out);
}

/* A name that is too long ends in a hash of the whole, so it stays distinct, and the same in
 * every run. */
static char *bencher_name(const Row *row) {
    Buffer name = {0};
    buffer_printf(&name, "%s %s %s", row->dataset, row->backend, row->query);
    if (name.length > LONGEST_BENCHER_NAME) {
        char *ending = text_printf("… %016" PRIx64, hash_bytes(name.data, name.length));
        buffer_resize(
            &name, utf8_cut(text_of_buffer(&name), LONGEST_BENCHER_NAME - strlen(ending)).length);
        buffer_add_text(&name, ending);
        free(ending);
    }
    return buffer_take(&name);
}

static void write_bencher(const Comparison *comparison, bool all, Buffer *out) {
    (void)all;
    json_t *map = json_object();
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++) {
        char *name = bencher_name(row);
        if (has_value(row) && row->measure != MEASURE_SIZE)
            json_object_set_new(map, name,
                                json_pack("{s{sf sf sf}}", "latency", "value",
                                          row->next.value * 1e6, "lower_value", row->next.low * 1e6,
                                          "upper_value", row->next.high * 1e6));
        free(name);
    }
    finish_json(map, out);
}

ComparisonWriter comparison_writer(const char *format, Error *error) {
    static const struct {
        const char *name;
        ComparisonWriter write;
    } writers[] = {{"table", write_table},
                   {"markdown", write_markdown},
                   {"junit", write_junit},
                   {"github-action-benchmark", write_github},
                   {"bencher", write_bencher}};
    Suggestion suggestion = {.typed = format};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        if (text_equal(format, writers[i].name))
            return writers[i].write;
        suggestion_offer(&suggestion, writers[i].name);
    }
    suggestion_report(&suggestion, "format",
                      "table, markdown, junit, github-action-benchmark or bencher", error);
    return NULL;
}

/* A doubtful slowdown is flagged too: more runs may settle it either way. A load or a size has
 * no query, so its line matches none, and the next runs only load. */
void comparison_write_flagged(const Comparison *comparison, Buffer *out) {
    Strings written = {0};
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++)
        if (row->measure != MEASURE_OVERALL &&
            (change_is_regression(row->change) || (row->change == UNSTABLE && row->ratio > 1)) &&
            !strings_contain(&written, row->query)) {
            strings_add(&written, "%s", row->query);
            buffer_printf(out, "%s\n", row->query);
        }
    strings_free(&written);
}
