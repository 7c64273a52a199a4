/* The figures of the mix. A chart has no series if the dataset has nothing for it. */
#pragma once

#include "plots/chart.h"

/* The mix's paths at each length, with their spread. */
Chart mix_figure_path_lengths(const Measured *measured);
/* Time against rows: of the paths if they have a mix, and otherwise of all mixes. */
Chart mix_figure_answer_sizes(const Measured *measured);
/* Empty if the run has no mix of that template. */
Chart mix_figure_template_sizes(const Measured *measured, const char *template_name,
                                const char *title);
