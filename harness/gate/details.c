#include "harness/gate/details.h"

#include "base/grid.h"
#include "base/units.h"

#include <math.h>

/* In Markdown, since GitHub drops a summary of over 1 MiB. */
enum { MOST_ROWS = 40, LONGEST_TEXT = 8000 };

static const char *most_slowed(const Row *row) {
    if (!row->base.mix || !row->next.mix || !row_is_comparable(row))
        return NULL;
    const char *query = NULL;
    double most = -INFINITY;
    for (size_t i = 0; i < row->next.each_ms.count; i++) {
        /* After a time-out it is infinite, first for the query that was not finished. */
        const double added = row->next.each_ms.items[i] - row->base.each_ms.items[i];
        if (added > most) {
            most = added;
            query = row->next.mix->each.items[i].text;
        }
    }
    return query;
}

const char *details_query(const Row *row) {
    if (!change_is_regression(row->change))
        return NULL;
    if (row->measure == MEASURE_MIX)
        return status_is_fault(row->next.status) ? NULL : most_slowed(row);
    return row->measure == MEASURE_QUERY ? row->query : NULL;
}

Account details_account(const Row *row, const char *query, const Run *run) {
    for (const Measured *measured = run->datasets.items;
         measured < run->datasets.items + run->datasets.count; measured++) {
        if (!text_equal(measured->data.digest, row->digest) || !measured->loads.count)
            continue;
        const Load *load = measured->loads.items;
        for (size_t i = 0; i < measured->queries.count; i++)
            if (text_equal(measured->queries.items[i].text, query))
                return (Account){&load->cells[i], load->store.work_unit};
    }
    return (Account){0};
}

static char *summary_of(const char *name, const Side *side, Account account) {
    Buffer line = {0};
    buffer_printf(&line, "%s: %s", name, status_name(side->status));
    if (side->status != STATUS_OK && side->failure)
        buffer_printf(&line, " (%s)", side->failure);
    if (account.cell && account.cell->work.known && account.work_unit)
        buffer_printf(&line, ", work %s %s", units_count(account.cell->work.value).text,
                      account.work_unit);
    if (!account.cell || !account.cell->prepared.plan)
        buffer_add_text(&line, "; it recorded no plan");
    return buffer_take(&line);
}

/* A plan holds its SQL. */
static const char *text_of_account(Account account) {
    const Preparation *prepared = account.cell ? &account.cell->prepared : &(Preparation){0};
    return prepared->plan ? prepared->plan : prepared->sql ? prepared->sql : "";
}

/* An indented block, since no text can close that as it could a fence. */
static void add_code(const char *code, Buffer *out) {
    const Text whole = text_trim(text_of(code)), shown = utf8_cut(whole, LONGEST_TEXT);
    if (!shown.length)
        return;
    buffer_add_text(out, "\n    ");
    for (size_t i = 0; i < shown.length; i++)
        if (char_in(shown.data[i], "\n\r"))
            buffer_add_text(out, "\n    ");
        else
            buffer_add_char(out, shown.data[i]);
    buffer_add_text(out, shown.length < whole.length ? "\n    … junit.xml has the rest\n" : "\n");
}

static void add_line(const char *before, char *text, Buffer *out) {
    text_make_printable(text);
    buffer_printf(out, "\n%s", before);
    escape_markdown(out, text);
    buffer_add_char(out, '\n');
    free(text);
}

static void add_section(const Row *row, Buffer *out) {
    add_line("#### ", text_printf("%s on %s: %s", row->backend, row->dataset, row->query), out);
    if (row->measure == MEASURE_MIX)
        add_line("Its most slowed query: ", text_copy(row->details.query), out);
    add_line("", summary_of("Base", &row->base, row->details.base), out);
    add_code(text_of_account(row->details.base), out);
    add_line("", summary_of("New", &row->next, row->details.next), out);
    add_code(text_of_account(row->details.next), out);
}

static int compare_worst_first(const void *a, const void *b) {
    const Row *first = *(const Row *const *)a, *second = *(const Row *const *)b;
    if (first->change != second->change)
        return first->change == BROKEN ? -1 : 1;
    const int order = ORDER(second->ratio, first->ratio);
    return order ? order : ORDER(first, second);
}

void details_write_markdown(const Comparison *comparison, Buffer *out) {
    ARRAY(const Row *) rows = {0};
    for (size_t i = 0; i < comparison->rows.count; i++)
        if (comparison->rows.items[i].details.query)
            ARRAY_PUSH(rows, &comparison->rows.items[i]);
    ARRAY_SORT(rows, compare_worst_first);
    for (size_t i = 0; i < MIN(rows.count, (size_t)MOST_ROWS); i++)
        add_section(rows.items[i], out);
    if (rows.count > MOST_ROWS)
        buffer_printf(out, "\njunit.xml has the plans of %zu more.\n", rows.count - MOST_ROWS);
    free(rows.items);
}

static void add_account(const char *name, const Side *side, Account account, Buffer *out) {
    char *summary = summary_of(name, side, account);
    buffer_add_text(out, "\n\n");
    escape_markup(out, summary);
    buffer_add_char(out, '\n');
    escape_markup(out, text_of_account(account));
    free(summary);
}

void details_write_markup(const Row *row, Buffer *out) {
    escape_markup(out, row->details.query);
    add_account("Base", &row->base, row->details.base, out);
    add_account("New", &row->next, row->details.next, out);
}
