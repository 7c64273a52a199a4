#include "base/files.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/gate/formats.h"
#include "harness/gate/verdicts.h"
#include "records/run_file.h"

static bool report(const Settings *settings, const Comparison *comparison, ComparisonWriter write,
                   Error *error) {
    for (size_t i = 0; i < comparison->notes.count; i++)
        console_warning("%s", comparison->notes.items[i]);
    Buffer text = {0}, flagged = {0};
    write(comparison, settings->all, &text);
    comparison_write_flagged(comparison, &flagged);
    const bool ok =
        (!settings->flagged || file_write(settings->flagged, text_of_buffer(&flagged), error)) &&
        (!settings->output || file_write(settings->output, text_of_buffer(&text), error));
    if (!settings->output)
        console_print(&text);
    buffer_free(&text);
    buffer_free(&flagged);
    return ok;
}

static Outcome run(Settings *settings, Error *error) {
    const Strings *folders = &settings->data.sources;
    const ComparisonWriter write =
        comparison_writer(settings->format ? settings->format : "table", error);
    Comparison comparison = {.threshold = DEFAULT_THRESHOLD, .work_only = settings->work_only};
    Runs base = {0}, next = {0};
    bool ok =
        write && (folders->count == 2 || FAIL(error, "name two runs' folders: BASE and NEW")) &&
        options_threshold(settings, &comparison.threshold, error) &&
        runs_read(folders->items[0], &base, error) && runs_read(folders->items[1], &next, error) &&
        comparison_pair(&comparison, &base, &next, error);
    if (ok) {
        comparison_judge(&comparison);
        ok = report(settings, &comparison, write, error);
    }
    const bool regressed = comparison_regressions(&comparison) > 0;
    comparison_free(&comparison);
    runs_free(&base);
    runs_free(&next);
    return !ok ? EXIT_BAD_INPUT : regressed ? EXIT_FINDING : EXIT_FINE;
}

// clang-format off
static const Option options[] = {
    {"threshold", 0, "PERCENT", OPTION_TEXT, SETTING(threshold), "the least change in time or size that counts (default: 15%)"},
    {"work-only", 0, NULL, OPTION_FLAG, SETTING(work_only), "ignore times, and compare work, size and status, which noise cannot move"},
    {"format", 0, "NAME", OPTION_TEXT, SETTING(format), "table, markdown, junit, github-action-benchmark or bencher (default: table)"},
    {"all", 0, NULL, OPTION_FLAG, SETTING(all), "list the unchanged cells too"},
    {"output", 'o', "FILE", OPTION_TEXT, SETTING(output), "write to FILE instead of standard output"},
    {"flagged", 0, "FILE", OPTION_TEXT, SETTING(flagged), "write the queries and mixes worth measuring again to FILE, for `run --only`"},
    {0},
};
// clang-format on

const Command compare_command = {
    .name = "compare",
    .operands = "BASE NEW",
    .summary = "find regressions between two runs",
    .details = "Gives each cell and mix a verdict: same, faster, slower, unstable, new, missing or "
               "broken. "
               "Each backend gets one too, for all its queries together. "
               "Exits 1 if any is slower or broken. "
               "BASE and NEW are runs' folders, or folders of repeated runs, which tell noise from "
               "change much better.",
    .options = {options},
    .run = run,
};
