#include "harness/cli/console.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/present.h"
#include "plots/papers/papers.h"
#include "plots/speed.h"

static Outcome plot_papers(const char *folder, Error *error) {
    Gallery gallery = {0};
    Buffer claims = {0};
    const bool ok = papers_write(folder, &gallery, &claims, error);
    console_print(&claims);
    return present_gallery(folder, "plot --papers", &gallery, ok, true, error);
}

static Outcome print_speed(const char *folder, Error *error) {
    Buffer table = {0};
    const bool ok = speed_write(folder, &table, error);
    console_print(&table);
    return ok ? EXIT_FINE : EXIT_BAD_INPUT;
}

static Outcome run(Settings *settings, Error *error) {
    if (settings->data.sources.count != 1) {
        error_set(error, "name one run's folder");
        return EXIT_BAD_INPUT;
    }
    const char *folder = settings->data.sources.items[0];
    return settings->papers  ? plot_papers(folder, error)
           : settings->speed ? print_speed(folder, error)
                             : present_run(folder, true, true, error);
}

static const Option options[] = {
    {"papers", 0, NULL, OPTION_FLAG, SETTING(papers),
     "DIR is from `make paper`: draw the papers' figures, and test their claims"},
    {"speed", 0, NULL, OPTION_FLAG, SETTING(speed),
     "DIR is from `make speed`: print path-range's ratios beside their targets"},
    {0},
};

const Command plot_command = {
    .name = "plot",
    .operands = "DIR",
    .summary = "draw a run's figures and report",
    .details = "Writes figures/ and report.html in a run's folder, from its results.json, and "
               "prints its summary. Each figure comes "
               "as SVG, PDF and PNG, with its data and a script that gnuplot runs alone.",
    .options = {options},
    .run = run,
};
