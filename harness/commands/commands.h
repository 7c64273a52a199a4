/* The commands. Each is one file here. */
#pragma once

#include "harness/cli.h"
#include "plots/gallery.h"

extern const Command run_command, query_command, inspect_command, convert_command, generate_command,
    plot_command, compare_command, history_command, validate_command, list_command;

/* The end of `run` too: draws a run's figures and report, and prints its summary. */
Outcome plot_run(const char *folder, bool draw, bool gnuplot_needed, Error *error);
/* Says where a gallery went, or that `command` draws it once gnuplot is there. Frees it. */
Outcome plot_report_gallery(const char *folder, const char *command, Gallery *gallery, bool ok,
                            bool gnuplot_needed, Error *error);
