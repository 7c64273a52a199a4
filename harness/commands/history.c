#include "base/files.h"
#include "base/units.h"
#include "datasets/input/decode.h"
#include "harness/cli/console.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/present.h"
#include "harness/gate/verdicts.h"
#include "plots/trends.h"
#include "records/run_file.h"

static void print_entries(const History *history) {
    Grid grid = {0};
    grid_header(&grid, "started|commit|cells|ok");
    for (size_t i = 0; i < history->entries.count; i++) {
        const HistoryEntry *entry = &history->entries.items[i];
        size_t ok = 0;
        for (size_t j = 0; j < entry->cells.count; j++)
            ok += entry->cells.items[j].status == STATUS_OK;
        grid_add(&grid, "%s", entry->started);
        grid_add(&grid, "%s", entry->commit);
        grid_add(&grid, "%zu", entry->cells.count);
        grid_add(&grid, "%zu", ok);
    }
    Buffer text = {0};
    grid_write_plain(&grid, &text);
    console_print(&text);
    grid_free(&grid);
}

static void add_shifts(Grid *grid, const HistoryEntry *before, const HistoryEntry *entry) {
    Comparison comparison = {.threshold = DEFAULT_THRESHOLD};
    comparison_pair_entries(&comparison, before, entry);
    comparison_judge(&comparison);
    bool yardstick = false;
    for (const Row *row = comparison.rows.items;
         row < comparison.rows.items + comparison.rows.count; row++) {
        yardstick |= row_has_yardstick(row); /* the overall rows come last */
        if (row->measure != MEASURE_OVERALL || row->change == SAME)
            continue;
        grid_add(grid, "%s", change_name(row->change));
        grid_add(grid, "%s", entry->commit);
        grid_add(grid, "%s", row->dataset);
        grid_add(grid, "%s", row->backend);
        grid_add(grid, "%s", units_ratio(row->ratio).text);
        grid_add(grid, "%s to %s", units_number(row->low).text, units_number(row->high).text);
        grid_add(grid, "%s%s", row->reason,
                 yardstick || row->change == UNSTABLE ? ""
                                                      : ", or the machine: there is no yardstick");
    }
    comparison_free(&comparison);
}

/* The backends whose queries moved together since the run before. */
static void print_shifts(const History *history) {
    Grid grid = {0};
    grid_header(&grid, "verdict|commit|dataset|backend|all queries|interval|why");
    for (size_t i = 1; i < history->entries.count; i++)
        add_shifts(&grid, &history->entries.items[i - 1], &history->entries.items[i]);
    if (grid_rows(&grid) > 1) {
        Buffer text = {0};
        buffer_add_char(&text, '\n');
        grid_write_plain(&grid, &text);
        console_print(&text);
    }
    grid_free(&grid);
}

static bool read_and_append(const Settings *settings, History *history, Error *error) {
    const Strings *operands = &settings->data.sources;
    if (operands->count == 0 || file_is_folder(operands->items[0]))
        return FAIL(error, "name the history file first, and then any runs to add to it");
    const char *path = history->path = operands->items[0];
    if (operands->count == 1)
        return (file_exists(path) ||
                FAIL(error, "%s does not exist; name a run to begin it with", path)) &&
               history_read(history, error);
    Runs runs = {0};
    bool ok = true;
    for (size_t i = 1; ok && i < operands->count; i++)
        ok = runs_read(operands->items[i], &runs, error);
    ok = ok && history_append(history, &runs, settings->commit, error);
    runs_free(&runs);
    return ok;
}

static Outcome plot(const History *history, const char *folder, Error *error) {
    Gallery gallery = {0};
    const bool ok = run_is_in(folder)
                        ? FAIL(error, "%s holds a run, whose report this would replace", folder)
                        : trends_write(history, folder, &gallery, error);
    return present_gallery(folder, "history FILE -o", &gallery, ok, true, error);
}

static Outcome run(Settings *settings, Error *error) {
    History history = {.decode = decode_file};
    Outcome outcome = read_and_append(settings, &history, error) ? EXIT_FINE : EXIT_BAD_INPUT;
    if (outcome == EXIT_FINE) {
        print_entries(&history);
        print_shifts(&history);
    }
    if (outcome == EXIT_FINE && settings->output)
        outcome = plot(&history, settings->output, error);
    history_free(&history);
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
    .details = "Appends the runs to FILE, each once, and lists what it holds, and each backend "
               "whose queries moved together since the run before.",
    .options = {options},
    .run = run,
};
