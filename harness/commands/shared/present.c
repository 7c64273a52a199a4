#include "harness/commands/shared/present.h"

#include "harness/cli/console.h"
#include "plots/run_report.h"
#include "plots/summary.h"
#include "records/run_file.h"

static void print_summary(const Run *run) {
    Buffer out = {0};
    for (size_t i = 0; i < run->datasets.count; i++)
        summary_write(run, &run->datasets.items[i], &out);
    console_print(&out);
}

Outcome present_gallery(const char *folder, const char *command, Gallery *gallery, bool ok,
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

Outcome present_run(const char *folder, bool draw, bool gnuplot_needed, Error *error) {
    Run run;
    Outcome outcome = run_read(folder, &run, error) ? EXIT_FINE : EXIT_BAD_INPUT;
    if (outcome == EXIT_FINE) {
        *error = (Error){0};
        if (!run.complete)
            console_warning("this run is unfinished; `rdfbench run --resume %s` finishes it",
                            folder);
        print_summary(&run);
        printf("Results: %s\n", folder);
    }
    if (outcome == EXIT_FINE && draw) {
        Gallery gallery = {0};
        console_progress("drawing the figures");
        const bool ok = run_report_write(&run, folder, &gallery, error);
        console_clear();
        outcome = present_gallery(folder, "plot", &gallery, ok, gnuplot_needed, error);
    }
    if (!gnuplot_needed && outcome == EXIT_FINE && run_has_findings(&run))
        outcome = EXIT_FINDING;
    run_free(&run);
    return outcome;
}
