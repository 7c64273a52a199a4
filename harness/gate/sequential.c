#include "harness/gate/sequential.h"

#include "base/units.h"
#include "harness/gate/exact.h"

#include <math.h>
#include <stdio.h>

#define FALSE_ALARM_RATE 0.01 /* for all rows together */
/* On a core with two speeds, at most one round in four finds the base quick and the new side slow.
 */
#define ODDS_AGAINST_A_VOTE 3.0
#define SHARE_FOR_A_VOTE                                                                           \
    0.75 /* of the threshold, so that a change just beyond it wins most rounds */

enum {
    QUICKEST = 3,          /* rounds of each side that give the ratio */
    ROUNDS_TO_TRUST = 5,   /* after which a ratio just within the threshold is believed */
    LEAD_FOR_SAME = 4,     /* of the rounds that cast no vote */
    ROUNDS_FOR_A_HANG = 3, /* of time-outs far beyond the base's time */
};

typedef struct {
    double band;        /* the threshold, as a logarithm */
    size_t lead;        /* of votes, for `slower` or `faster` */
    size_t most_rounds; /* no verdict can ask for more */
} Bar;

static void conclude(Row *row, Change change, const char *reason) {
    row->change = change;
    snprintf(row->reason, sizeof row->reason, "%s", reason);
}

static void doubt(Row *row, const char *reason) {
    conclude(row, UNSTABLE, reason);
    row->in_doubt = true;
}

/* Quickest first; infinite where there are too few. */
static void find_quickest(const Samples *logs, double quickest[QUICKEST]) {
    for (size_t rank = 0; rank < QUICKEST; rank++)
        quickest[rank] = INFINITY;
    for (size_t i = 0; i < logs->count; i++) {
        double value = logs->items[i];
        for (size_t rank = 0; rank < QUICKEST; rank++) {
            const double slower = MAX(value, quickest[rank]);
            quickest[rank] = MIN(value, quickest[rank]);
            value = slower;
        }
    }
}

/* The middle one of three. Of fewer, the one furthest from 0, so that no agreement is a guess. */
static size_t telling_rank(const double *shifts, size_t count) {
    if (count < QUICKEST)
        return count > 1 && fabs(shifts[1]) > fabs(shifts[0]) ? 1 : 0;
    if ((shifts[0] <= shifts[1]) == (shifts[1] <= shifts[2]))
        return 1;
    return (shifts[1] <= shifts[0]) == (shifts[0] <= shifts[2]) ? 0 : 2;
}

static void set_time(Side *side, const double *quickest, size_t count, size_t rank) {
    side->value = exp(quickest[rank]);
    side->low = exp(quickest[0]);
    side->high = exp(quickest[count - 1]);
}

/* Noise only adds time, so the quickest rounds tell most; but one lucky round must not decide. */
static void set_ratio(Row *row) {
    const size_t count = MIN(MIN(row->base.logs.count, row->next.logs.count), (size_t)QUICKEST);
    double base[QUICKEST], next[QUICKEST], shifts[QUICKEST] = {0};
    find_quickest(&row->base.logs, base);
    find_quickest(&row->next.logs, next);
    row->low = INFINITY;
    for (size_t i = 0; i < count; i++) {
        shifts[i] = next[i] - base[i];
        row->low = MIN(row->low, exp(shifts[i]));
        row->high = MAX(row->high, exp(shifts[i]));
    }
    const size_t rank = telling_rank(shifts, count);
    row->ratio = exp(shifts[rank]);
    set_time(&row->base, base, MAX(count, 1), rank);
    set_time(&row->next, next, MAX(count, 1), rank);
}

static size_t rounds_of(const Row *row) {
    return MIN(row->base.rounds.count, row->next.rounds.count);
}

/* The rounds in which the new side's time moved that way. */
static size_t votes_for(const Row *row, double sign, Bar bar) {
    size_t votes = 0;
    for (size_t i = 0; i < rounds_of(row); i++)
        votes += sign * (row->next.rounds.items[i] - row->base.rounds.items[i]) >
                 bar.band * SHARE_FOR_A_VOTE;
    return votes;
}

static bool is_clear(const Row *row, Bar bar) {
    const size_t rounds = rounds_of(row), slower = votes_for(row, 1, bar);
    const double shift = log(row->ratio);
    if (fabs(shift) > bar.band) /* only by a few lucky rounds, if the rest agree */
        return rounds > ROUNDS_TO_TRUST &&
               rounds >= 2 * MAX(slower, votes_for(row, -1, bar)) + LEAD_FOR_SAME;
    if (rounds >= bar.most_rounds || (rounds >= ROUNDS_TO_TRUST && 2 * slower <= rounds))
        return true;
    /* A ratio from few rounds is rough, so it must lie well below the threshold. */
    return rounds >= 2 && log(rounds > 2 ? row->ratio : row->high) <= bar.band / 2;
}

static void judge_time(Row *row, Bar bar) {
    if (is_clear(row, bar))
        return;
    const bool rose = row->ratio > 1;
    const size_t rounds = rounds_of(row), votes = votes_for(row, rose ? 1 : -1, bar);
    const bool is_sure = fabs(log(row->ratio)) > bar.band && 2 * votes >= rounds + bar.lead;
    row->change = !is_sure ? UNSTABLE : rose ? SLOWER : FASTER;
    row->in_doubt = !is_sure;
    snprintf(row->reason, sizeof row->reason, "%s in %zu of %s", rose ? "slower" : "faster", votes,
             units_of(rounds, "round", "rounds").text);
}

/* The new side never finished. Near the limit, noise can do that for a few rounds. */
static void judge_time_out(Row *row, Bar bar) {
    const bool is_far = samples_least(&row->next.rounds) - samples_least(&row->base.logs) > M_LN2;
    if (row->base.logs.count < row->base.rounds.count && !is_far)
        conclude(row, UNSTABLE, "both sides are near the time-out");
    else if (rounds_of(row) < (is_far ? MIN(bar.lead, (size_t)ROUNDS_FOR_A_HANG) : bar.lead))
        doubt(row, "was ok, now timeout");
}

static bool is_slight_load(const Row *row) {
    return fabs(row->next.value - row->base.value) < LEAST_LOAD_CHANGE_MS;
}

static void judge_load(Row *row, Bar bar, bool is_strict) {
    if (is_slight_load(row))
        return;
    if (is_strict)
        judge_time(row, bar);
    else if (log(row->low) > bar.band || log(row->high) < -bar.band)
        conclude(row, DIFFERS, row->ratio > 1 ? "takes longer to load" : "loads sooner");
}

static void judge_row(const Comparison *comparison, Row *row, Bar bar, bool is_strict) {
    if (exact_judge_status(row)) {
        if (row->change == BROKEN && row->next.status == STATUS_TIMEOUT)
            judge_time_out(row, bar);
        return;
    }
    if (row->measure == MEASURE_SIZE) {
        exact_judge_size(comparison, row);
        row->change = is_strict || row->change == SAME ? row->change : DIFFERS;
        return;
    }
    set_ratio(row);
    if (row->measure == MEASURE_LOAD)
        judge_load(row, bar, is_strict);
    else
        judge_time(row, bar);
    if (comparison->other_machine && row->change != SAME)
        conclude(row, UNSTABLE, "the machines differ");
    if (is_strict)
        exact_judge_work(comparison, row);
    row->in_doubt &= row->change == UNSTABLE && !comparison->other_machine;
}

static size_t lead_among(const Comparison *comparison) {
    size_t tests = 1;
    for (size_t i = 0; i < comparison->rows.count; i++)
        tests += comparison->rows.items[i].measure != MEASURE_SIZE;
    return (size_t)ceil(log((double)tests / FALSE_ALARM_RATE) / log(ODDS_AGAINST_A_VOTE));
}

static Side mean_side(Geomean mean) {
    const Estimate time = geomean_of(mean);
    return (Side){STATUS_OK, .value = time.median, .low = time.low, .high = time.high, .work = -1};
}

/* A summary. It only moves with two of its queries, so it fails nothing that would have passed. */
static void add_overall(Comparison *comparison, size_t first, size_t cells, double band) {
    const Row *rows = comparison->rows.items;
    Geomean base = {0}, next = {0};
    size_t counts[CHANGE_KINDS] = {0};
    for (const Row *row = rows + first; row < rows + cells; row++)
        if (row->measure == MEASURE_QUERY && row_is_timed(row) &&
            rows_share_group(row, &rows[first])) {
            geomean_add(&base, (Estimate){row->base.value, row->base.low, row->base.high});
            geomean_add(&next, (Estimate){row->next.value, row->next.low, row->next.high});
            counts[row->change]++;
        }
    if (base.count < FEWEST_FOR_OVERALL)
        return;
    Row overall = {MEASURE_OVERALL,
                   rows[first].digest,
                   rows[first].dataset,
                   rows[first].backend,
                   arena_printf(&comparison->arena, "all %zu queries", base.count),
                   .base = mean_side(base),
                   .next = mean_side(next)};
    overall.ratio = overall.low = overall.high = overall.next.value / overall.base.value;
    const Change change = overall.ratio > 1 ? SLOWER : FASTER;
    if (fabs(log(overall.ratio)) > band && counts[change] > 1)
        conclude(&overall, change, "time");
    ARRAY_PUSH(comparison->rows, overall);
}

static void add_notes(Comparison *comparison) {
    size_t suspects = 0, unfinished = 0;
    for (const Row *row = comparison->rows.items;
         row < comparison->rows.items + comparison->rows.count; row++) {
        suspects += row->change == UNSTABLE && (row->ratio > 1 || row->ratio == 0);
        unfinished += row->base.status == row->next.status && row->next.status != STATUS_OK;
    }
    comparison->inconclusive = suspects && !comparison_regressions(comparison);
    if (comparison->inconclusive)
        strings_add(&comparison->notes,
                    "%s too unstable to rule out a regression; raise --rounds-again or --threshold",
                    units_of(suspects, "time is", "times are").text);
    if (unfinished)
        strings_add(&comparison->notes,
                    "%s timed out, failed or was unsupported on both sides, and so was not gated",
                    units_of(unfinished, "measurement", "measurements").text);
}

void sequential_judge(Comparison *comparison, SequentialRules rules) {
    const size_t cells = comparison->rows.count;
    const Bar bar = {log1p(comparison->threshold), MIN(lead_among(comparison), rules.most_rounds),
                     rules.most_rounds};
    for (Row *row = comparison->rows.items; row < comparison->rows.items + cells; row++)
        judge_row(comparison, row, bar, strings_contain(rules.strict, row->backend));
    for (size_t i = 0; i < cells; i++)
        if (comparison->rows.items[i].measure == MEASURE_LOAD) /* it opens its group */
            add_overall(comparison, i, cells, bar.band);
    for (size_t i = 0; i < comparison->rows.count; i++)
        comparison->counts[comparison->rows.items[i].change]++;
    add_notes(comparison);
}
