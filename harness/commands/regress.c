#include "base/scratch.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/regress/reports.h"
#include "harness/commands/shared/resume.h"
#include "harness/gate/formats.h"
#include "harness/gate/sequential.h"

#include <sys/stat.h>

enum { USUAL_ROUNDS = 2, USUAL_ROUNDS_AGAIN = 38, MOST_ROUNDS = 1000 };

static bool check_data(const Strings *sources, Error *error) {
    for (size_t i = 0; i < sources->count; i++) {
        const char *source = sources->items[i];
        struct stat status;
        if (text_equal(source, "-") ||
            (stat(source, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
            return FAIL(error, "regress reads its data many times, so save '%s' to a file first",
                        source);
    }
    return sources->count || FAIL(error, "no data given; try odp:0.005, or name a file");
}

static bool read_rules(const Settings *settings, Contest *contest, Error *error) {
    const uint64_t rounds = settings->regress.rounds, again = settings->regress.rounds_again;
    contest->rounds = rounds ? rounds : USUAL_ROUNDS;
    contest->rounds_again = option_was_given(settings, "rounds-again") ? again : USUAL_ROUNDS_AGAIN;
    contest->full = settings->regress.full;
    contest->strict = settings->regress.strict;
    contest->threshold = SEQUENTIAL_THRESHOLD;
    return options_threshold(settings, &contest->threshold, error) &&
           (MAX(rounds, again) <= MOST_ROUNDS ||
            FAIL(error, "--rounds and --rounds-again are at most %d", MOST_ROUNDS));
}

static bool open_parties(const Settings *settings, Contest *contest, Error *error) {
    /* Its janitor outlasts the children, so after an interrupt we wait until they have cleaned up.
     */
    const char *scratch = scratch_open(&(ScratchPlan){.parent = scratch_parent()}, error);
    const char *base = settings->regress.base_program, *next = settings->regress.new_program;
    const Strings *data = &settings->data.sources;
    contest->parties[BASE_SIDE] =
        (Party){"base", base, &settings->regress.base_with, data, .scratch = scratch};
    contest->parties[NEW_SIDE] =
        (Party){"new", next, &settings->regress.new_with, data, .scratch = scratch};
    return scratch && party_open(&contest->parties[BASE_SIDE], settings, error) &&
           party_open(&contest->parties[NEW_SIDE], settings, error);
}

static bool report(const Settings *settings, const Contest *contest, Error *error) {
    const Comparison *comparison = &contest->comparison;
    for (size_t i = 0; i < comparison->notes.count; i++)
        console_warning("%s", comparison->notes.items[i]);
    Buffer table = {0};
    comparison_writer("table", error)(comparison, false, &table);
    console_print(&table);
    char *folder = reports_write(contest, settings->output, settings->force, error);
    const bool written = folder;
    if (written)
        printf("Report: %s/report.md\n", folder);
    free(folder);
    return written;
}

static Outcome run(Settings *settings, Error *error) {
    Contest contest = {0};
    const bool ok = check_data(&settings->data.sources, error) &&
                    read_rules(settings, &contest, error) &&
                    reports_check(settings->output, settings->force, error) &&
                    open_parties(settings, &contest, error) && contest_run(&contest, error) &&
                    report(settings, &contest, error);
    const bool regressed = comparison_regressions(&contest.comparison) > 0;
    scratch_close();
    contest_free(&contest);
    if (ok)
        *error = (Error){0};
    return !ok ? EXIT_BAD_INPUT : regressed ? EXIT_FINDING : EXIT_FINE;
}

// clang-format off
static const Option options[] = {
    {"base-with", 0, "OPTION", OPTION_LIST, SETTING(regress.base_with), "one option of `run` for the base side, as in --base-with=--backends=flat; may be repeated"},
    {"new-with", 0, "OPTION", OPTION_LIST, SETTING(regress.new_with), "the same for the new side"},
    {"base-program", 0, "FILE", OPTION_TEXT, SETTING(regress.base_program), "the base side's build of rdfbench, or a wrapper of one (default: this program)"},
    {"new-program", 0, "FILE", OPTION_TEXT, SETTING(regress.new_program), "the same for the new side"},
    {"threshold", 0, "PERCENT", OPTION_TEXT, SETTING(threshold), "the least change in time or size that counts (default: 10%)"},
    {"rounds", 0, "N", OPTION_COUNT, SETTING(regress.rounds), "rounds that measure everything (default: 2)"},
    {"rounds-again", 0, "N", OPTION_WHOLE, SETTING(regress.rounds_again), "the most further rounds, for what is still in doubt (default: 38)"},
    {"strict", 0, NULL, OPTION_FLAG, SETTING(regress.strict), "let work, size and load time fail even though the sides have different options"},
    {"full", 0, NULL, OPTION_FLAG, SETTING(regress.full), "measure with the defaults of `run`, and not with --quick --mix 6 --processes 2"},
    {0},
};
// clang-format on

const Command regress_command = {
    .name = "regress",
    .operands = "DATA...",
    .summary = "measure two sides in turns, and fail if the new one is slower",
    .details =
        "Each side gets the options of `run` that are given here, and then its own. "
        "Backends are paired by their place in the list. "
        "Queries and mixes are measured again for as long as they are in doubt. "
        "Writes report.md, junit.xml, benchmark.json and bencher.json into the folder of -o, "
        "and exits 1 if anything is slower or broken. "
        "It takes no --resume, --keep, --clients or --duration, and no data from a pipe.",
    .options = {options, run_options, data_options, backend_options},
    .run = run,
};
