/* The rule of `regress`, on seeded, made-up times. */
#include "base/random.h"
#include "harness/gate/sequential.h"
#include "tests/support/suite.h"

#include <math.h>

enum { QUERIES = 66, MOST_ROUNDS = 40, FIRST_ROUNDS = 2 };

typedef struct {
    uint32_t slow_percent;    /* of the runs, which find the core half as slow again */
    uint32_t lasting_percent; /* of the queries, which find it as the one before did */
    double scatter;           /* the most that a run adds besides, as a logarithm */
} Noise;

static const Noise machines[] = {{0, 0, 0.03}, {20, 80, 0.06}, {50, 80, 0.1}, {80, 50, 0.1}};

static void add_time(Side *side, Status status, double ms) {
    side->status = side->status == STATUS_OK ? STATUS_OK : status;
    ARRAY_PUSH(side->rounds, log(ms));
    if (status == STATUS_OK)
        ARRAY_PUSH(side->logs, log(ms));
    side->value = ms;
}

static Comparison with_rows(size_t count, Measure measure) {
    Comparison comparison = {.threshold = SEQUENTIAL_THRESHOLD};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(comparison.rows, (Row){measure, "0", "data", "flat:sqlite", "query",
                                          .base.work = -1, .next.work = -1});
    return comparison;
}

/* Returns how many rows are in doubt. */
static size_t judge(Comparison *comparison, size_t most_rounds, bool is_strict) {
    char name[] = "flat:sqlite";
    memset(comparison->counts, 0, sizeof comparison->counts);
    for (Row *row = comparison->rows.items; row < comparison->rows.items + comparison->rows.count;
         row++)
        *row = (Row){row->measure, row->digest,       row->dataset,     row->backend,
                     row->query,   .base = row->base, .next = row->next};
    sequential_judge(comparison,
                     (SequentialRules){most_rounds, &(Strings){(char *[]){name}, is_strict, 1}});
    size_t doubts = 0;
    for (size_t i = 0; i < comparison->rows.count; i++)
        doubts += comparison->rows.items[i].in_doubt;
    return doubts;
}

static void run_side(Comparison *comparison, size_t round, const Noise *noise, bool is_next,
                     double first_factor, Random *random) {
    bool slow = random_percent(random, noise->slow_percent);
    for (size_t i = 0; i < QUERIES; i++) {
        Row *row = &comparison->rows.items[i];
        if (round >= FIRST_ROUNDS && !row->in_doubt)
            continue;
        if (!random_percent(random, noise->lasting_percent))
            slow = random_percent(random, noise->slow_percent);
        const double scatter = exp(noise->scatter * random_below(random, 1001) / 1000);
        add_time(is_next ? &row->next : &row->base, STATUS_OK,
                 (slow ? 1.5 : 1) * scatter * (i == 0 ? first_factor : 1));
    }
}

typedef struct {
    size_t trials, false_alarms, times, first[CHANGE_KINDS];
} Tally;

/* The new side takes `factor` times as long on the first query. */
static Tally trials(const Noise *noise, double factor, size_t count) {
    Tally tally = {.trials = count};
    for (uint64_t seed = 1; seed <= count; seed++) {
        Random random = {seed};
        Comparison comparison = with_rows(QUERIES, MEASURE_QUERY);
        size_t round = 0;
        do {
            run_side(&comparison, round, noise, false, 1, &random);
            run_side(&comparison, round, noise, true, factor, &random);
        } while (++round < FIRST_ROUNDS ||
                 (judge(&comparison, MOST_ROUNDS, true) && round < MOST_ROUNDS));
        const Change first = comparison.rows.items[0].change;
        tally.first[first]++;
        tally.false_alarms += comparison.counts[SLOWER] > (size_t)(factor > 1 && first == SLOWER);
        for (size_t i = 0; i < QUERIES; i++)
            tally.times += comparison.rows.items[i].next.logs.count;
        comparison_free(&comparison);
    }
    return tally;
}

static void equal_sides_pass_in_few_rounds(void) {
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        const Tally tally = trials(&machines[i], 1, suite_seeds(200));
        CHECK_WHY(100 * tally.false_alarms <= tally.trials, "machine %zu: %zu false alarms", i,
                  tally.false_alarms);
        CHECK_WHY(tally.times <= tally.trials * QUERIES * (i ? 6 : FIRST_ROUNDS),
                  "machine %zu: %zu times", i, tally.times);
    }
}

static void one_query_a_fifth_slower_is_caught(void) {
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        const Tally tally = trials(&machines[i], 1.2, suite_seeds(200));
        CHECK_WHY(10 * tally.first[SLOWER] >= 9 * tally.trials, "machine %zu: %zu caught, %zu same",
                  i, tally.first[SLOWER], tally.first[SAME]);
    }
}

static void the_threshold_divides_same_from_changed(void) {
    CHECK(trials(machines, 1.06, 20).first[SAME] == 20);
    CHECK(trials(machines, 1.14, 20).first[SLOWER] == 20);
    CHECK(trials(machines, 0.8, 20).first[FASTER] == 20);
}

/* After so many rounds in which the base takes 1 s. */
static Comparison steady(Measure measure, size_t rounds, Status status, double next_ms) {
    Comparison comparison = with_rows(1, measure);
    for (size_t i = 0; i < rounds; i++) {
        add_time(&comparison.rows.items->base, STATUS_OK, 1000);
        add_time(&comparison.rows.items->next, status, next_ms);
    }
    return comparison;
}

static Change verdict_on(Comparison comparison, size_t most_rounds, bool is_strict) {
    const size_t doubts = judge(&comparison, most_rounds, is_strict);
    const Change change = comparison.rows.items->change;
    CHECK(doubts == (change == UNSTABLE) && comparison.inconclusive == (change == UNSTABLE));
    comparison_free(&comparison);
    return change;
}

static void a_slowdown_needs_many_rounds_unless_there_are_few(void) {
    CHECK(verdict_on(steady(MEASURE_QUERY, 4, STATUS_OK, 9000), MOST_ROUNDS, true) == UNSTABLE);
    CHECK(verdict_on(steady(MEASURE_QUERY, 5, STATUS_OK, 9000), MOST_ROUNDS, true) == SLOWER);
    CHECK(verdict_on(steady(MEASURE_QUERY, 2, STATUS_OK, 9000), 2, true) == SLOWER);
}

static void a_time_out_is_confirmed(void) {
    CHECK(verdict_on(steady(MEASURE_QUERY, 2, STATUS_TIMEOUT, 9000), MOST_ROUNDS, true) ==
          UNSTABLE);
    CHECK(verdict_on(steady(MEASURE_QUERY, 3, STATUS_TIMEOUT, 9000), MOST_ROUNDS, true) == BROKEN);
    CHECK(verdict_on(steady(MEASURE_QUERY, 3, STATUS_TIMEOUT, 1100), MOST_ROUNDS, true) ==
          UNSTABLE);
    CHECK(verdict_on(steady(MEASURE_QUERY, 5, STATUS_TIMEOUT, 1100), MOST_ROUNDS, true) == BROKEN);
}

static void only_the_same_store_fails_on_work_size_or_load(void) {
    for (int is_strict = 0; is_strict < 2; is_strict++) {
        const Change grown = is_strict ? SLOWER : DIFFERS;
        CHECK(verdict_on(steady(MEASURE_SIZE, 1, STATUS_OK, 2000), 9, is_strict) == grown);
        CHECK(verdict_on(steady(MEASURE_LOAD, 9, STATUS_OK, 2000), 9, is_strict) == grown);
        CHECK(verdict_on(steady(MEASURE_LOAD, 9, STATUS_OK, 1400), 9, is_strict) == SAME);
        const Comparison busier = steady(MEASURE_QUERY, 9, STATUS_OK, 500);
        busier.rows.items->base.work = 10;
        busier.rows.items->next.work = 11;
        CHECK(verdict_on(busier, 9, is_strict) == (is_strict ? SLOWER : FASTER));
    }
}

SUITE(TEST(equal_sides_pass_in_few_rounds), TEST(one_query_a_fifth_slower_is_caught),
      TEST(the_threshold_divides_same_from_changed),
      TEST(a_slowdown_needs_many_rounds_unless_there_are_few), TEST(a_time_out_is_confirmed),
      TEST(only_the_same_store_fails_on_work_size_or_load))
