/* The gate's rules for one run a side, on seeded, made-up times. */
#include "base/random.h"
#include "harness/gate/verdicts.h"
#include "tests/support/suite.h"

#include <math.h>

enum { QUERIES = 36, SAMPLES = 9, TRIALS = 40 };

/* How a run differs from a quiet one of the base. Each factor is 1 if it is left out. */
typedef struct {
    double all, worst; /* the queries slow down evenly from the first factor to the second */
    double first;      /* of the first query alone */
    double yardstick;
    double cpu_share;
    bool disturbed, fastest_unmoved;
} Scene;

static double or_one(double factor) {
    return factor > 0 ? factor : 1;
}

static double jitter(Random *random, double most) {
    return exp(most * (random_below(random, 2001) / 1000.0 - 1));
}

static double factor_of(const Scene *scene, size_t query) {
    const double all = or_one(scene->all), rise = scene->worst > 0 ? scene->worst / all : 1;
    return all * pow(rise, (double)query / (QUERIES - 1)) * (query ? 1 : or_one(scene->first));
}

static void add_cell(Run *run, const Scene *scene, size_t query, double usual, Random *random) {
    const double ms = usual * factor_of(scene, query);
    double samples[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        samples[i] = i == 0 && scene->fastest_unmoved ? usual : ms * jitter(random, 0.03);
    const Cell cell = {.status = STATUS_OK,
                       .time = {ms, ms * 0.97, ms * 1.03},
                       .yardstick_ms = 0.03 * or_one(scene->yardstick) * jitter(random, 0.02),
                       .samples_ms = {.items = samples, .count = SAMPLES},
                       .disturbed = {scene->disturbed ? SAMPLES : 0, scene->cpu_share > 0},
                       .cpu_share = {scene->cpu_share, scene->cpu_share > 0}};
    run_set_cell(run, run->datasets.items, run->datasets.items->loads.items, query, cell);
}

static Runs made_up(const Scene *scene, Random *random) {
    Run run = run_begin(
        &(Conditions){.machine = {.cpu = "", .architecture = "", .system = "", .kernel = ""}});
    Strings queries = {0};
    for (size_t i = 0; i < QUERIES; i++)
        strings_add(&queries, "query %zu", i);
    Measured *measured =
        run_add_dataset(&run, (Profile){.name = "data", .digest = "0"}, 0, &queries);
    run_add_load(&run, measured, (Load){.backend = "flat:sqlite", .status = STATUS_OK});
    const double shared = jitter(random, 0.04);
    for (size_t i = 0; i < QUERIES; i++)
        add_cell(&run, scene, i, (double)(i + 1) * shared * jitter(random, 0.1), random);
    strings_free(&queries);
    run.complete = true;
    Runs runs = {0};
    ARRAY_PUSH(runs, run);
    return runs;
}

typedef struct {
    size_t failed, inconclusive, slower_cells, overall[CHANGE_KINDS];
} Tally;

static void add_trial(Tally *tally, const Runs *base, const Runs *next) {
    Comparison comparison = {.threshold = DEFAULT_THRESHOLD};
    Error error;
    REQUIRE(comparison_pair(&comparison, base, next, &error), error.message);
    comparison_judge(&comparison);
    const Row *overall = &comparison.rows.items[comparison.rows.count - 1];
    CHECK(overall->measure == MEASURE_OVERALL);
    tally->overall[overall->change]++;
    tally->failed += comparison.counts[SLOWER] > 0;
    tally->slower_cells += comparison.counts[SLOWER] - (overall->change == SLOWER);
    tally->inconclusive += comparison.inconclusive;
    comparison_free(&comparison);
}

static Tally trials(Scene before, Scene after) {
    Tally tally = {0};
    for (uint64_t seed = 1; seed <= TRIALS; seed++) {
        Random random = {seed};
        Runs base = made_up(&before, &random), next = made_up(&after, &random);
        add_trial(&tally, &base, &next);
        runs_free(&base);
        runs_free(&next);
    }
    return tally;
}

static const Scene quiet = {0}, shared_core = {.all = 1.7, .yardstick = 1.17};

static bool is_always_inconclusive(Tally tally) {
    return tally.failed == 0 && tally.inconclusive == TRIALS;
}

static void noise_alone_is_no_regression(void) {
    const Tally tally = trials(quiet, quiet);
    CHECK(tally.failed == 0 && tally.inconclusive == 0 && tally.overall[SAME] == TRIALS);
}

static void a_broad_change_is_found(void) {
    CHECK(trials(quiet, (Scene){.all = 1.5}).overall[SLOWER] == TRIALS);
    CHECK(trials((Scene){.all = 1.5}, quiet).overall[FASTER] == TRIALS);
}

static void an_uneven_slowdown_is_not_its_own_noise(void) {
    const Tally tally = trials(quiet, (Scene){.all = 0.5, .worst = 35});
    CHECK(tally.overall[SLOWER] == TRIALS && tally.slower_cells > TRIALS * QUERIES / 2);
}

static void one_query_does_not_move_its_backend(void) {
    const Tally tally = trials(quiet, (Scene){.first = 1e4});
    CHECK(tally.overall[SAME] == TRIALS && tally.slower_cells == TRIALS);
}

static void a_slower_machine_is_inconclusive(void) {
    CHECK(is_always_inconclusive(trials(quiet, shared_core)));
    CHECK(is_always_inconclusive(trials(quiet, (Scene){.all = 3, .yardstick = 3})));
}

static void a_slowdown_shows_through_a_change_of_speed(void) {
    CHECK(trials(quiet, (Scene){.all = 3.4, .yardstick = 1.17}).overall[SLOWER] == TRIALS);
    CHECK(trials(shared_core, (Scene){.all = 2.1}).overall[SLOWER] == TRIALS);
    CHECK(is_always_inconclusive(trials((Scene){.all = 2, .yardstick = 2}, (Scene){.all = 1.9})));
}

static void a_fast_sample_clears_a_slow_median(void) {
    CHECK(is_always_inconclusive(trials(quiet, (Scene){.all = 3, .fastest_unmoved = true})));
}

static void only_time_lost_to_others_is_taken_off(void) {
    const Scene alone = {.cpu_share = 1};
    CHECK(is_always_inconclusive(
        trials(alone, (Scene){.all = 2, .cpu_share = 0.5, .disturbed = true})));
    CHECK(trials(alone, (Scene){.all = 4, .cpu_share = 0.5, .disturbed = true}).failed == TRIALS);
    CHECK(trials(alone, (Scene){.all = 2, .cpu_share = 0.5}).failed == TRIALS); /* it sleeps */
}

SUITE(TEST(noise_alone_is_no_regression), TEST(a_broad_change_is_found),
      TEST(an_uneven_slowdown_is_not_its_own_noise), TEST(one_query_does_not_move_its_backend),
      TEST(a_slower_machine_is_inconclusive), TEST(a_slowdown_shows_through_a_change_of_speed),
      TEST(a_fast_sample_clears_a_slow_median), TEST(only_time_lost_to_others_is_taken_off))
