#include "harness/gate/verdicts.h"

#include "harness/gate/exact.h"
#include "harness/gate/times.h"

#include <math.h>

#define FALSE_ALARM_RATE 0.01 /* for all cells together, and again for all backends */

static double critical_among(size_t tests) {
    return normal_quantile(FALSE_ALARM_RATE / (double)MAX(tests, 1)); /* Bonferroni */
}

static void judge_cells(Comparison *comparison) {
    Row *rows = comparison->rows.items;
    size_t tests = 0;
    for (size_t i = 0; i < comparison->rows.count; i++)
        tests += rows[i].measure != MEASURE_SIZE && row_is_paired(&rows[i]);
    const double critical = critical_among(tests);
    Group group = {0};
    for (Row *row = rows; row < rows + comparison->rows.count; row++) {
        if (row == rows || !rows_share_group(row, row - 1))
            group = group_of(comparison, row);
        if (exact_judge_status(row))
            continue;
        if (row->measure == MEASURE_SIZE)
            exact_judge_size(comparison, row);
        else if (!comparison->work_only)
            times_judge_cell(comparison, &group, critical, row);
        exact_judge_work(comparison, row);
    }
}

static bool opens_group(const Row *rows, size_t index) {
    for (size_t i = index; i > 0; i--)
        if (rows_share_group(&rows[i - 1], &rows[index]))
            return false;
    return true;
}

static const char *engine_of(const Row *row) {
    const char *colon = strrchr(row->backend, ':');
    return colon ? colon + 1 : row->backend;
}

/* Backends take their samples in turn, so those of one engine witness what the machine did to the
 * one at `index`. The most that one moved in the same direction; infinite without a witness. */
static double witnessed(const Row *rows, const Group *groups, size_t count, size_t index) {
    const double sign = copysign(1, groups[index].overall.difference);
    double most = -1;
    for (size_t i = 0; i < count; i++)
        if (i != index && text_equal(rows[i].digest, rows[index].digest) &&
            text_equal(engine_of(&rows[i]), engine_of(&rows[index])))
            most = MAX(most, MAX(sign * groups[i].overall.difference, 0));
    return most < 0 ? INFINITY : most;
}

static void judge_backends(Comparison *comparison) {
    const size_t cells = comparison->rows.count;
    ARRAY(Group) groups = {0};
    for (size_t i = 0; i < cells; i++) {
        const Row cell = comparison->rows.items[i];
        const Group group =
            opens_group(comparison->rows.items, i) ? group_of(comparison, &cell) : (Group){0};
        if (group.queries < FEWEST_FOR_OVERALL)
            continue;
        const char *name = arena_printf(&comparison->arena, "all %zu queries", group.queries);
        ARRAY_PUSH(groups, group);
        ARRAY_PUSH(comparison->rows,
                   (Row){MEASURE_OVERALL, cell.digest, cell.dataset, cell.backend, .query = name});
    }
    for (size_t i = 0; i < groups.count; i++) {
        Row *rows = &comparison->rows.items[cells];
        times_judge_overall(comparison, &groups.items[i],
                            witnessed(rows, groups.items, groups.count, i),
                            critical_among(groups.count), &rows[i]);
    }
    free(groups.items);
}

static bool is_mostly_unstable(const Comparison *comparison) {
    size_t timed = 0, unstable = 0;
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++) {
        if (row->measure == MEASURE_OVERALL && row->change == UNSTABLE)
            return true;
        timed += row->measure == MEASURE_QUERY && row_is_timed(row);
        unstable += row->measure == MEASURE_QUERY && row->change == UNSTABLE;
    }
    return 2 * unstable > timed;
}

void comparison_judge(Comparison *comparison) {
    judge_cells(comparison);
    if (!comparison->work_only)
        judge_backends(comparison);
    for (size_t i = 0; i < comparison->rows.count; i++)
        comparison->counts[comparison->rows.items[i].change]++;
    comparison->inconclusive =
        !comparison_regressions(comparison) && is_mostly_unstable(comparison);
    if (comparison->inconclusive)
        strings_add(&comparison->notes,
                    "the times are too unstable to rule out a regression; compare three or more "
                    "runs a side, made in alternation on one machine");
}
