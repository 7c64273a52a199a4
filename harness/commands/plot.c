#include "harness/commands/commands.h"
#include "harness/console.h"
#include "plots/papers/papers.h"
#include "plots/ranking.h"
#include "plots/run_report.h"
#include "plots/speed.h"

static void print_summary(const Results *results) {
    Buffer out = {0};
    for (size_t i = 0; i < results->datasets.count; i++)
        ranking_write_summary(results, &results->datasets.items[i], &out);
    console_print(&out);
}

Outcome plot_report_gallery(const char *folder, const char *command, Gallery *gallery, bool ok,
                            bool gnuplot_needed, Error *error) {
    const bool undrawn = ok && gallery->lacks_gnuplot;
    if (ok)
        printf("Figures: %s/figures%s\nReport:  %s/report.html\n", folder,
               undrawn ? " (data and scripts only)" : "", folder);
    gallery_free(gallery);
    if (undrawn)
        error_set(error,
                  "gnuplot is not installed (Debian: gnuplot-nox); install it, then draw the "
                  "figures with `rdfbench %s %s`",
                  command, folder);
    if (!gnuplot_needed && (undrawn || !ok))
        console_warning("%s", error->message);
    if (gnuplot_needed && (undrawn || !ok))
        return EXIT_BAD_INPUT;
    *error = (Error){0};
    return EXIT_FINE;
}

Outcome plot_run(const char *folder, bool draw, bool gnuplot_needed, Error *error) {
    Results results;
    Outcome outcome = results_read(folder, &results, error) ? EXIT_FINE : EXIT_BAD_INPUT;
    if (outcome == EXIT_FINE) {
        *error = (Error){0};
        if (!results.complete)
            console_warning("this run is unfinished; `rdfbench run --resume %s` finishes it",
                            folder);
        print_summary(&results);
        printf("Results: %s\n", folder);
    }
    if (outcome == EXIT_FINE && draw) {
        Gallery gallery = {0};
        console_progress("drawing the figures");
        const bool ok = run_report_write(&results, folder, &gallery, error);
        console_clear();
        outcome = plot_report_gallery(folder, "plot", &gallery, ok, gnuplot_needed, error);
    }
    if (!gnuplot_needed && outcome == EXIT_FINE && results_have_findings(&results))
        outcome = EXIT_FINDING;
    results_free(&results);
    return outcome;
}

static Outcome plot_papers(const char *folder, Error *error) {
    Gallery gallery = {0};
    Buffer claims = {0};
    const bool ok = papers_write(folder, &gallery, &claims, error);
    console_print(&claims);
    return plot_report_gallery(folder, "plot --papers", &gallery, ok, true, error);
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
                             : plot_run(folder, true, true, error);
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
