/* A figure's contents, and the data file and gnuplot script that draw it. Text from the data
 * stays text in both. */
#pragma once

#include "base/arena.h"
#include "records/run.h"

typedef enum {
    CHART_LINES,
    CHART_CATEGORIES, /* x counts the categories from 1; markers stand side by side */
    CHART_BARS,       /* a bar for each series: y is the total, and `low` its first part */
} ChartKind;

typedef struct {
    double x, y, low, high;
    bool timed_out;
} Point;

typedef struct {
    const char *label, *backend;
    bool variant;      /* drawn dotted and hollow, as a second series of one backend */
    bool stays_in_key; /* even without points, since its label says why it has none */
    ARRAY(Point) points;
} Series;

typedef struct {
    ChartKind kind;
    const char *name; /* of its files: letters, digits and '-' */
    const char *title, *caption;
    /* Values whose label ends in a unit, such as " (ms)" or " (MB)", are drawn in one that fits. */
    const char *x_label, *y_label;
    const char *parts[2]; /* of a bar */
    bool log_y, whole_x, log_x;
    bool staggered; /* the series are drawn a little apart, so that their bars can be told apart */
    Strings categories; /* also name the x positions of lines, if given */
    ARRAY(Series) series;
    Arena arena;
} Chart;

/* Valid until the next series is added. */
Series *chart_add_series(Chart *chart, const char *backend);
/* Leaves out a cell that has no time. */
void series_add_cell(Series *series, double x, const Cell *cell);
void series_add_value(Series *series, double x, double y);
/* Drops empty series. False if there is no point to draw. */
bool chart_write(Chart *chart, Buffer *data, Buffer *script);
void chart_free(Chart *chart);
