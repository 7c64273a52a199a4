#include "records/history.h"

#include "base/files.h"
#include "records/form_text.h"
#include "records/format.h"

#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <unistd.h>

static bool is_ok(const void *cell) {
    return ((const HistoryCell *)cell)->status == STATUS_OK;
}

static const Member of_cell[] = {
    {MEMBER(HistoryCell, digest)},
    {MEMBER(HistoryCell, dataset)},
    {MEMBER(HistoryCell, backend)},
    {MEMBER(HistoryCell, query)},
    {MEMBER_OF(HistoryCell, status, status_form)},
    {MEMBERS_OF(HistoryCell, time, timing_form), is_ok},
    {MEMBER(HistoryCell, work), is_ok},
    {MEMBER(HistoryCell, yardstick_ms), is_ok},
};
static const Form history_cell_form = RECORD_FORM(HistoryCell, of_cell);
static const Form cells_form = LIST_FORM(history_cell_form);

static const Member of_entry[] = {
    {MEMBER(HistoryEntry, format_version)},
    {MEMBER(HistoryEntry, id)},
    {MEMBER(HistoryEntry, commit)},
    {MEMBER(HistoryEntry, started)},
    {MEMBER_OF(HistoryEntry, machine, machine_form), .optional = true},
    {MEMBER(HistoryEntry, timeout_s)},
    {MEMBER_OF(HistoryEntry, cells, cells_form)},
};
static const Form entry_form = RECORD_FORM(HistoryEntry, of_entry);

static bool read_entry(History *history, size_t number, Text line, Error *error) {
    HistoryEntry entry = {0};
    if (!format_read(history->path, number, line, &entry_form, &entry, &history->arena, error))
        return false;
    ARRAY_PUSH(history->entries, entry);
    return true;
}

static bool read_entries(History *history, Buffer *text, Error *error) {
    if (!file_exists(history->path))
        return true;
    bool ok = history->decode(history->path, text, error);
    const char *at = buffer_text(text);
    for (size_t number = 1; ok && *at; number++) {
        const Text line = {at, strcspn(at, "\n")};
        ok = text_trim(line).length == 0 || read_entry(history, number, line, error);
        at += line.length + (at[line.length] != '\0');
    }
    return ok;
}

bool history_read(History *history, Error *error) {
    Buffer text = {0};
    const bool ok = read_entries(history, &text, error);
    buffer_free(&text);
    return ok;
}

/* A run of 1.0.0, which has no processes, keeps the line that 1.0.0 wrote for it. */
static MaybeNumber yardstick_of(const Cell *cell) {
    return (MaybeNumber){cell->yardstick_ms, cell->yardstick_ms > 0 && cell->processes_ms.count};
}

static void add_cells(HistoryEntry *entry, const Measured *measured) {
    for (size_t i = 0; i < measured->queries.count; i++)
        for (size_t j = 0; j < measured->loads.count; j++) {
            const Load *load = &measured->loads.items[j];
            const Cell *cell = &load->cells[i];
            if (cell->status != STATUS_MISSING)
                ARRAY_PUSH(entry->cells,
                           (HistoryCell){measured->data.digest, measured->data.name, load->backend,
                                         measured->queries.items[i].text, cell->status, cell->time,
                                         cell->work, yardstick_of(cell)});
        }
}

static void add_entry(History *history, const Run *run, const char *commit, Buffer *text) {
    const Conditions *conditions = &run->conditions;
    HistoryEntry entry = {.format_version = FORMAT_VERSION,
                          .id = conditions->id,
                          .commit = commit ? commit : conditions->program.commit,
                          .started = conditions->started,
                          .machine = conditions->machine,
                          .timeout_s = conditions->method.timeout_s};
    for (size_t i = 0; i < run->datasets.count; i++)
        add_cells(&entry, &run->datasets.items[i]);
    HistoryEntry kept = entry;
    form_keep(&entry_form, &kept, &history->arena);
    free(entry.cells.items);
    ARRAY_PUSH(history->entries, kept);
    buffer_add_text(text, text->length && text->data[text->length - 1] != '\n' ? "\n" : "");
    form_write(&entry_form, &kept, text);
    buffer_add_char(text, '\n');
}

static bool has_run(const History *history, const Run *run) {
    for (size_t i = 0; i < history->entries.count; i++)
        if (text_equal(history->entries.items[i].id, run->conditions.id))
            return true;
    return false;
}

static bool add_runs(History *history, const Runs *runs, const char *commit, Buffer *text,
                     Error *error) {
    if (commit && utf8_valid_length(text_of(commit)) < strlen(commit))
        return FAIL(error, "the commit is not valid UTF-8");
    for (const Run *run = runs->items; run < runs->items + runs->count; run++) {
        if (!run->complete)
            return FAIL(error, "the run in %s is unfinished; `rdfbench run --resume` finishes it",
                        run->folder);
        if (!has_run(history, run))
            add_entry(history, run, commit, text);
    }
    return true;
}

bool history_append(History *history, const Runs *runs, const char *commit, Error *error) {
    /* The file itself is replaced, so its folder holds the lock. */
    const int lock =
        open(dirname(arena_text(&history->arena, history->path)), O_RDONLY | O_CLOEXEC);
    flock(lock, LOCK_EX);
    Buffer text = {0};
    const bool ok =
        read_entries(history, &text, error) && add_runs(history, runs, commit, &text, error) &&
        file_write(history->path, text_of_buffer(&text), error) && file_sync(history->path, error);
    buffer_free(&text);
    if (lock >= 0)
        close(lock);
    return ok;
}

void history_free(History *history) {
    free(history->entries.items);
    arena_free(&history->arena);
}
