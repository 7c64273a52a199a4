/* Shows a run, or a gallery, to the user. */
#pragma once

#include "harness/cli/command.h"
#include "plots/gallery.h"

/* Draws a run's figures and report, and prints its summary. */
Outcome present_run(const char *folder, bool draw, bool gnuplot_needed, Error *error);
/* Says where a gallery went, or that `command` draws it once gnuplot is there. Frees it. */
Outcome present_gallery(const char *folder, const char *command, Gallery *gallery, bool ok,
                        bool gnuplot_needed, Error *error);
