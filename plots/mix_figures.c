#include "plots/mix_figures.h"

#include "plots/figures.h"

#include <math.h>

#define MIX_AXIS "Time, with planning and preparing (ms)"
#define ABOUT_SPREAD                                                                               \
    "A marker is their median, and its bar runs from the quickest to the slowest. A backend that " \
    "was cut short shows only the queries that it reached."

enum { GROUPS = 64 };

typedef struct {
    Samples xs, times_ms;
} Group;

/* Returns the query's group, and sets its x. A group from GROUPS up is not drawn. */
typedef size_t (*Grouping)(const MixQuery *query, double *x);

static size_t by_length(const MixQuery *query, double *x) {
    *x = (double)query->length.value;
    return query->length.known ? query->length.value : GROUPS;
}

static size_t by_rows(const MixQuery *query, double *x) {
    *x = (double)query->rows;
    return query->rows ? (size_t)(2 * log10(*x)) : GROUPS;
}

static void group_queries(Group *groups, const Mix *mix, Grouping grouping) {
    for (size_t i = 0; i < mix->each.count; i++) {
        double x;
        const size_t group = grouping(&mix->each.items[i], &x);
        if (group < GROUPS && mix->each.items[i].ms.known) {
            ARRAY_PUSH(groups[group].xs, x);
            ARRAY_PUSH(groups[group].times_ms, mix->each.items[i].ms.value);
        }
    }
}

static Point point_of(const Group *group) {
    const double median = estimate_median(&group->times_ms).median;
    Point point = {estimate_median(&group->xs).median, median, median, median, false};
    for (size_t i = 0; i < group->times_ms.count; i++) {
        point.low = MIN(point.low, group->times_ms.items[i]);
        point.high = MAX(point.high, group->times_ms.items[i]);
    }
    return point;
}

/* A NULL template is all. */
static void add_backend(Chart *chart, const Load *load, const char *template_name,
                        Grouping grouping) {
    Group groups[GROUPS] = {0};
    Series *series = chart_add_series(chart, load->backend);
    for (size_t i = 0; i < load->mixes.count; i++) {
        const Mix *mix = &load->mixes.items[i];
        if (template_name && !text_equal(mix->template_name, template_name))
            continue;
        group_queries(groups, mix, grouping);
        series->stays_in_key |= mix->status == STATUS_TIMEOUT;
    }
    for (size_t i = 0; i < GROUPS; i++) {
        if (groups[i].xs.count)
            ARRAY_PUSH(series->points, point_of(&groups[i]));
        free(groups[i].xs.items);
        free(groups[i].times_ms.items);
    }
    if (series->stays_in_key)
        series->label = arena_printf(&chart->arena, "%s (%s)", load->backend,
                                     series->points.count ? "cut short" : "timed out");
}

static bool has_mix(const Measured *measured, const char *template_name) {
    for (size_t i = 0; i < measured->loads.count; i++)
        if (load_mix(&measured->loads.items[i], template_name))
            return true;
    return false;
}

Chart mix_figure_path_lengths(const Measured *measured) {
    Chart chart = {.kind = CHART_LINES,
                   .name = "path-length",
                   .x_label = "Path length (steps)",
                   .y_label = MIX_AXIS,
                   .log_y = true,
                   .whole_x = true,
                   .staggered = true,
                   .caption = "The mix's different paths of each length. " ABOUT_SPREAD};
    figure_title(&chart, "The mix of paths", measured);
    for (size_t i = 0; has_mix(measured, "path") && i < measured->loads.count; i++)
        add_backend(&chart, &measured->loads.items[i], "path", by_length);
    return chart;
}

static Chart by_answer_size(const Measured *measured, const char *template_name,
                            const char *title) {
    Chart chart = {
        .kind = CHART_LINES,
        .name = "answer-size",
        .x_label = "Rows in the answer",
        .y_label = MIX_AXIS,
        .log_x = true,
        .log_y = true,
        .staggered = true,
        .caption =
            "The mix's queries, grouped by half a power of ten of their rows. " ABOUT_SPREAD};
    figure_title(&chart, title, measured);
    for (size_t i = 0;
         (!template_name || has_mix(measured, template_name)) && i < measured->loads.count; i++)
        add_backend(&chart, &measured->loads.items[i], template_name, by_rows);
    return chart;
}

Chart mix_figure_answer_sizes(const Measured *measured) {
    return has_mix(measured, "path") ? by_answer_size(measured, "path", "Paths by answer size")
                                     : by_answer_size(measured, NULL, "The mix by answer size");
}

Chart mix_figure_template_sizes(const Measured *measured, const char *template_name,
                                const char *title) {
    Chart chart = by_answer_size(measured, template_name, title);
    chart.name = arena_printf(&chart.arena, "%s-size", template_name);
    return chart;
}
