#include "base/files.h"
#include "harness/cli/console.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/present.h"
#include "harness/gate/history_file.h"
#include "plots/trends.h"

static void print_entries(const json_t *entries) {
    Grid grid = {0};
    grid_header(&grid, "started|commit|cells|ok");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i), *cells = json_object_get(entry, "cells");
        size_t ok = 0;
        for (size_t j = 0; j < json_array_size(cells); j++)
            ok += text_equal(json_text_at(json_array_get(cells, j), "status"), "ok");
        grid_add(&grid, "%s", json_text_at(entry, "started"));
        grid_add(&grid, "%s", json_text_at(entry, "commit"));
        grid_add(&grid, "%zu", json_array_size(cells));
        grid_add(&grid, "%zu", ok);
    }
    Buffer text = {0};
    grid_write_plain(&grid, &text);
    console_print(&text);
    grid_free(&grid);
}

static bool read_and_append(const Settings *settings, json_t *entries, Error *error) {
    const Strings *operands = &settings->data.sources;
    if (operands->count == 0 || file_is_folder(operands->items[0]))
        return FAIL(error, "name the history file first, and then any runs to add to it");
    const char *path = operands->items[0];
    if (operands->count == 1)
        return (file_exists(path) ||
                FAIL(error, "%s does not exist; name a run to begin it with", path)) &&
               history_read(path, entries, error);
    Runs runs = {0};
    bool ok = true;
    for (size_t i = 1; ok && i < operands->count; i++)
        ok = runs_read(operands->items[i], &runs, error);
    ok = ok && history_append(path, &runs, settings->commit, entries, error);
    runs_free(&runs);
    return ok;
}

static Outcome plot(const json_t *entries, const char *folder, Error *error) {
    char *run = text_printf("%s/results.json", folder);
    const bool is_run = file_exists(run);
    free(run);
    Gallery gallery = {0};
    const bool ok = is_run ? FAIL(error, "%s holds a run, whose report this would replace", folder)
                           : trends_write(entries, folder, &gallery, error);
    return present_gallery(folder, "history FILE -o", &gallery, ok, true, error);
}

static Outcome run(Settings *settings, Error *error) {
    json_t *entries = json_array();
    Outcome outcome = read_and_append(settings, entries, error) ? EXIT_FINE : EXIT_BAD_INPUT;
    if (outcome == EXIT_FINE)
        print_entries(entries);
    if (outcome == EXIT_FINE && settings->output)
        outcome = plot(entries, settings->output, error);
    json_decref(entries);
    return outcome;
}

static const Option options[] = {
    {"commit", 0, "NAME", OPTION_TEXT, SETTING(commit),
     "the commit to record (default: that of the rdfbench that made the run)"},
    {"output", 'o', "DIR", OPTION_TEXT, SETTING(output), "plot each query's trend into DIR"},
    {0},
};

const Command history_command = {
    .name = "history",
    .operands = "FILE [RUN...]",
    .summary = "keep runs in a history file, and plot their trends",
    .details = "Appends the runs to FILE, each once, and lists what it holds.",
    .options = {options},
    .run = run,
};
