#include "harness/gate/exact.h"

#include "base/units.h"

#include <math.h>
#include <stdio.h>

#define POSTGRES_WORK_SLACK 0.1 /* ANALYZE draws a random sample, which can move a plan */

void exact_judge_size(const Comparison *comparison, Row *row) {
    row->ratio = row->low = row->high = row->next.value / row->base.value;
    if (fabs(log(row->ratio)) <= log1p(comparison->threshold))
        return;
    row->change = row->ratio > 1 ? SLOWER : FASTER;
    snprintf(row->reason, sizeof row->reason, "%s on disk", row->ratio > 1 ? "larger" : "smaller");
}

void exact_judge_work(const Comparison *comparison, Row *row) {
    const double before = row->base.work, after = row->next.work;
    const double slack = text_ends(row->backend, ":postgres") || text_ends(row->backend, ":sharded")
                             ? MAX(before * POSTGRES_WORK_SLACK, 8)
                             : 0;
    if (before < 0 || after < 0 || fabs(after - before) <= slack ||
        (after < before && !comparison->work_only))
        return;
    row->change = after > before ? SLOWER : FASTER;
    if (comparison->work_only && before > 0)
        row->ratio = row->low = row->high = after / before;
    snprintf(row->reason, sizeof row->reason, "work %s from %s to %s",
             after > before ? "rose" : "fell", units_count((uint64_t)before).text,
             units_count((uint64_t)after).text);
}

bool exact_judge_status(Row *row) {
    const Status before = row->base.status, after = row->next.status;
    const bool faulty = status_is_fault(after) && after != before;
    if (!faulty && !row_is_comparable(row)) {
        row->change = MISSING;
        snprintf(row->reason, sizeof row->reason, "the sides ran different queries");
        return true;
    }
    if (before == STATUS_OK && after == STATUS_OK)
        return !row_is_paired(row);
    row->change = after == STATUS_MISSING         ? MISSING
                  : before == STATUS_OK || faulty ? BROKEN
                  : before == STATUS_MISSING      ? NEW_CELL
                  : after == STATUS_OK            ? FASTER
                                                  : SAME;
    if (before != STATUS_MISSING && after != STATUS_MISSING)
        snprintf(row->reason, sizeof row->reason, "was %s, now %s", status_name(before),
                 status_name(after));
    else if (faulty)
        snprintf(row->reason, sizeof row->reason, "new, and %s", status_name(after));
    return true;
}
