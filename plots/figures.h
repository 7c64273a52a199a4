/* The figures that runs and the papers' experiments share. Each returns a chart to name, and
 * then to give to a gallery. */
#pragma once

#include "plots/chart.h"

#define TIME_AXIS "Median time (ms)"
#define ABOUT_TIMES "Bars are 95% intervals. An arrow is a time-out; a failed cell is left out."

/* Sets the title to `what`, and the dataset it is on. */
void figure_title(Chart *chart, const char *what, const Measured *measured);
/* The same for a figure of all sizes, so it names the whole. */
void figure_sweep_title(Chart *chart, const char *what, const Measured *subset);
/* Time against path length, up to `longest` steps. */
Chart figure_path_lengths(const Measured *measured, unsigned longest);
/* One query of each template in the family, or of all families for NULL. */
Chart figure_templates(const Measured *measured, const char *family);
Chart figure_sizes(const Measured *measured);
Chart figure_load_times(const Measured *measured);

/* The index of the template's query of that case; else of its last; SIZE_MAX if it has none. */
size_t figure_find_query(const Measured *measured, const char *template_name,
                         const char *case_name);

/* Adds one backend's point for one dataset of a sweep, at x. */
typedef void (*SweepPoint)(Series *series, double x, const Measured *measured, const Load *load,
                           const void *context);

void sweep_point_size(Series *series, double x, const Measured *measured, const Load *load,
                      const void *unused);
void sweep_point_load_time(Series *series, double x, const Measured *measured, const Load *load,
                           const void *unused);
/* Adds a line for each backend, against thousands of triples. A `variant` is put after its name. */
void figure_add_sweep(Chart *chart, const Run *run, SweepPoint point, const void *context,
                      const char *variant);
