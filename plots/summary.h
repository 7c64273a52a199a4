/* The tables that sum up one dataset of a run, for the terminal and the report. */
#pragma once

#include "base/grid.h"
#include "base/units.h"
#include "plots/ranking.h"

/* A ratio with its interval. */
Quantity summary_ratio(Estimate ratio);
/* Relative time in each family, for each backend. The headline's also has load time and size. */
Grid summary_grid(const Run *run, const Measured *measured, Way way);
/* What was timed for that grid, and what its ratios are. */
const char *summary_heading(const Run *run, Way way);
const char *summary_legend(const Run *run);
/* The mean time of a query in each template's mix, for each backend. */
Grid summary_mixes_grid(const Measured *measured);
/* The throughput table; it has only its header if the run had no --clients. */
Grid summary_clients_grid(const Measured *measured);
/* A count of the cells and the mixes by status, in sentences. */
void summary_add_tally(const Measured *measured, Buffer *out);
/* For a terminal. */
void summary_write(const Run *run, const Measured *measured, Buffer *out);
