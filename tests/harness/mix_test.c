#include "base/random.h"
#include "harness/measure/cores.h"
#include "harness/measure/passes.h"
#include "harness/measure/usage.h"
#include "records/run_file.h"
#include "tests/support/suite.h"

#include <math.h>

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define SMALL "rdfbench run --quick --no-plot -b flat,path-range -w path,instances "

static Run read_out(void) {
    Run run;
    Error error;
    REQUIRE(run_read("out", &run, &error), error.message);
    return run;
}

static void check_mix(const Mix *mix, const Mix *other) {
    REQUIRE(mix && other && mix->status == STATUS_OK && mix->each.count == other->each.count,
            "both have it");
    CHECK(mix->queries == mix->each.count && mix->passes_ms.count >= 3);
    CHECK(mix->ci_low_ms < mix->total_ms && mix->total_ms < mix->ci_high_ms && mix->geomean_ms > 0);
    uint64_t rows = 0;
    for (size_t i = 0; i < mix->each.count; i++) {
        const MixQuery *query = &mix->each.items[i];
        CHECK_TEXT(query->text, other->each.items[i].text);
        CHECK(query->rows > 0 && query->ms.value > 0 &&
              query->length.known == text_equal(mix->template_name, "path"));
        rows += query->rows;
    }
    CHECK(rows == mix->rows);
}

static void all_backends_get_the_same_mix_and_the_cells_stay(void) {
    EXPECT_OK(SMALL "-o out" ARTISTS " >log && " SMALL "--mix 0 -o plain" ARTISTS " >plain.log");
    EXPECT_OUTPUT("head -n 1 out/mixes.csv; wc -l <out/mixes.csv; ls plain/mixes.csv 2>/dev/null; "
                  "diff <(cut -d, -f1-8 out/queries.csv) <(cut -d, -f1-8 plain/queries.csv)",
                  "dataset,backend,template,status,queries,rows,total_ms,geomean_ms,ci_low_ms,ci_"
                  "high_ms\n5\n");
    EXPECT_OUTPUT("grep -oE '^(The mix|Hot):' log plain.log | xargs; grep -o '× (' log | wc -l",
                  "log:The mix: log:Hot: plain.log:Hot:\n4\n");
    Run run = read_out();
    const Load *loads = run.datasets.items[0].loads.items;
    check_mix(load_mix(&loads[0], "path"), load_mix(&loads[1], "path"));
    check_mix(load_mix(&loads[1], "instances"), load_mix(&loads[0], "instances"));
    run_free(&run);
}

static void only_runs_no_unlisted_mix(void) {
    write_file("list", "instances <http://example.org/Painter>\n");
    write_file("w", "instances :Painter\n");
    EXPECT_OUTPUT("rdfbench run --quick --no-plot -b flat -w w --only list --mix 5 -o out" ARTISTS
                  " >log && grep -c ,ok, out/queries.csv && test ! -e out/mixes.csv",
                  "1\n");
    EXPECT_REFUSAL(SMALL "--mix 10001" ARTISTS, "--mix is at most");
}

static void only_runs_a_listed_mix_and_makes_its_listed_query_a_cell(void) {
    EXPECT_OK(SMALL "-o out" ARTISTS);
    Run whole = read_out();
    const Mix *expected = load_mix(whole.datasets.items->loads.items, "instances");
    const char *last = expected->each.items[expected->each.count - 1].text;
    write_file("list", "mix of instances\n");
    for (size_t i = 0; i < expected->each.count; i++)
        shell("echo '%s' >>list", expected->each.items[i].text);
    EXPECT_OK(SMALL "--only list --processes 2 --explain --force -o out" ARTISTS);
    Run run = read_out();
    const Measured *measured = run.datasets.items;
    const Load *load = measured->loads.items;
    REQUIRE(load->mixes.count == 1 && load->mixes.items->queries == expected->queries, "the mix");
    CHECK_TEXT(load->mixes.items->each.items[expected->each.count - 1].text, last);
    CHECK(load->mixes.items->passes_ms.count == 2);
    CHECK(expected->queries > 1 && measured->queries.count == expected->queries);
    for (size_t i = 0; i < measured->queries.count; i++)
        CHECK(load->cells[i].processes_ms.count == 2 && load->cells[i].prepared.plan);
    CHECK(!whole.datasets.items->loads.items->cells->prepared.plan);
    run_free(&whole);
    run_free(&run);
    EXPECT_REFUSAL(SMALL "--processes 7" ARTISTS, "--processes is at most 6");
}

/* `hangs` stops at its first query, whatever the machine. */
static void a_backend_that_is_cut_short_has_a_lower_bound(void) {
    EXPECT_OK("FAULTY_QUERY=instances rdfbench-faulty run --quick --timeout 0.5 -b hangs,flat -w "
              "instances -o out" ARTISTS " >log");
    EXPECT_OUTPUT("grep hangs out/mixes.csv | cut -d, -f4,7-; grep -c '^hangs.* >[0-9,.]*×$' log",
                  "timeout,500,,,\n2\n");
}

static void a_pass_ends_with_its_budget(void) {
    EXPECT_OK("rdfbench run --quick --no-plot -b null -w describe --mix 300 --mix-budget 0.000001 "
              "-o out odp:0.001");
    Run run = read_out();
    const Mix *mix = run.datasets.items[0].loads.items[0].mixes.items;
    REQUIRE(mix && mix->each.count == 300, "all are listed");
    CHECK(mix->status == STATUS_TIMEOUT && strstr(mix->reason, "budget") && mix->total_ms > 0.001);
    CHECK(mix->each.items[0].ms.known && !mix->each.items[299].ms.known);
    run_free(&run);
}

static void resuming_adds_only_the_missing_mixes(void) {
    EXPECT_OK(SMALL "-o out" ARTISTS " && cp -r out whole && "
                    "sed -i '/\"flat:sqlite\",\"template\":\"path\"/d' out/results.json && "
                    "rdfbench run --no-plot --resume out && cmp {out,whole}/queries.csv");
    EXPECT_OUTPUT(
        "diff <(cut -d, -f1-6 out/mixes.csv | sort) <(cut -d, -f1-6 whole/mixes.csv | sort); "
        "grep -v flat:sqlite,path, whole/mixes.csv | grep -cFf - out/mixes.csv",
        "4\n");
    EXPECT_REFUSAL(
        "sed -i 's/\"each\":\\[{\"query\":\"/&x/' out/results.json; rdfbench run --resume out",
        "the queries have changed");
    EXPECT_REFUSAL("sed -i 's/\"total_ms\":/&-/' out/results.json; rdfbench plot out",
                   "entry 1 of mixes: total_ms is not above 0");
}

static void repeated_loads_have_a_median_and_an_interval(void) {
    EXPECT_OK("rdfbench run --no-plot --loads 3 -w none -b flat,flat:postgres -o out" ARTISTS);
    Run run = read_out();
    for (size_t i = 0; i < 2; i++) {
        const Load *load = &run.datasets.items[0].loads.items[i];
        const Estimate time = load_time(load);
        CHECK(load->loads_s.count == 3 && time.low < time.median && time.median < time.high);
        CHECK(fabs(time.median / estimate_median(&load->loads_s).median - 1) < 1e-4);
        CHECK((load->server_peak_rss_bytes.value > 1000000) == (i == 1));
    }
    run_free(&run);
}

static Estimate repeat_of(double *values) {
    return estimate_repeat(&(Samples){values, FEWEST_SAMPLES, FEWEST_SAMPLES});
}

static void an_interval_holds_the_median_of_a_repeat(void) {
    Random random = {1};
    size_t held = 0;
    for (size_t trial = 0; trial < 1000; trial++) {
        double times[2 * FEWEST_SAMPLES] = {0};
        for (size_t i = 0; i < COUNT_OF(times); i++)
            times[i] = exp(0.2 * normal_quantile((random_below(&random, 1000) + 0.5) / 1000));
        const Estimate own = repeat_of(times), other = repeat_of(times + FEWEST_SAMPLES);
        held += own.low <= other.median && other.median <= own.high;
    }
    CHECK_WHY(held >= 930 && held < 990, "%zu of 1000", held);
    const Estimate steady = repeat_of((double[]){10, 10, 10, 10, 10, 30});
    CHECK(steady.median == 10 && steady.low > 9.5 && steady.low < 9.6 && steady.high == 30);
}

static void a_slow_spell_widens_the_interval_and_leaves_the_time(void) {
    double quiet[] = {10, 10, 10, 10, 10, 10}, spell[] = {16, 16, 10, 16, 16, 16};
    const Estimate calm = estimate_undisturbed(10, &(Samples){quiet, 6, 6}),
                   slowed = estimate_undisturbed(samples_least(&(Samples){spell, 6, 6}),
                                                 &(Samples){spell, 6, 6});
    CHECK(calm.median == 10 && calm.low > 9.2 && calm.high < 10.9 && calm.high > 10.5);
    CHECK(slowed.median == 10 && slowed.high > 16 && slowed.low < 6.25);
}

static void more_passes_make_a_time_surer_and_not_shorter(void) {
    double times[] = {4, 1, 3, 2};
    const Samples four = {times, 4, 4};
    CHECK(samples_best_of(&four, 4) == 1 && samples_best_of(&four, 1) == 2.5);
    CHECK(fabs(samples_best_of(&four, 2) - (1 + 1 + 1 + 2 + 2 + 3) / 6.0) < 1e-12);
    Worker worker = {0};
    Passes all[] = {{&worker, .done.count = 45},
                    {&worker, .done.count = 1, .status = STATUS_TIMEOUT},
                    {0},
                    {&worker, .done.count = 3}};
    CHECK(passes_in_common(all, 3) == MIX_ROUNDS && passes_in_common(all, 4) == 3);
}

static void a_short_mix_gets_further_passes_unless_they_pass_the_budget(void) {
    EXPECT_OK("rdfbench run --quick --no-plot -b null -w domain --budget 5 -o out" ARTISTS " && "
              "rdfbench run --quick --no-plot -b null -w domain --budget 1e-6 -o few" ARTISTS);
    EXPECT_OUTPUT("jq '.. | .passes_ms? // empty | length | if . > 9 then \"many\" else . end' "
                  "out/results.json few/results.json | xargs",
                  "many 3\n");
}

static void a_process_keeps_to_its_cores_and_gets_them_all_back(void) {
    Cores cores = cores_of_thread();
    const cpu_set_t all = cores.allowed;
    cores_take_quickest(&cores);
    Cores now = cores_of_thread();
    CHECK(CPU_EQUAL(&now.allowed, &all) || CPU_COUNT(&now.allowed) == 1);
    CHECK(CPU_ISSET((size_t)sched_getcpu(), &all));
    cores_give_up(&cores);
    cores_take_quickest(&cores);
    now = cores_of_thread();
    CHECK(CPU_EQUAL(&now.allowed, &all) && !cores.may_choose);
}

static void a_ratio_carries_both_errors(void) {
    const Estimate ratio =
        estimate_ratio((Estimate){8, 8, 8 * exp(0.3)}, (Estimate){2, 2 / exp(0.4), 2});
    CHECK(ratio.median == 4 && ratio.low == 4 && fabs(ratio.high - 4 * exp(0.5)) < 1e-9);
}

static void lost_time_is_a_disturbance_and_a_wait_is_not(void) {
    CHECK(usage_is_disturbed((Usage){0.010, 0.006, .switches = 1}));
    CHECK(!usage_is_disturbed((Usage){0.010, 0.0099, .switches = 1}));
    CHECK(!usage_is_disturbed((Usage){0.010, 0.001, .waits = 1}));
}

SUITE(TEST(all_backends_get_the_same_mix_and_the_cells_stay), TEST(only_runs_no_unlisted_mix),
      TEST(only_runs_a_listed_mix_and_makes_its_listed_query_a_cell),
      TEST(a_backend_that_is_cut_short_has_a_lower_bound), TEST(a_pass_ends_with_its_budget),
      TEST(resuming_adds_only_the_missing_mixes),
      TEST(repeated_loads_have_a_median_and_an_interval),
      TEST(an_interval_holds_the_median_of_a_repeat),
      TEST(a_slow_spell_widens_the_interval_and_leaves_the_time),
      TEST(more_passes_make_a_time_surer_and_not_shorter),
      TEST(a_short_mix_gets_further_passes_unless_they_pass_the_budget),
      TEST(a_process_keeps_to_its_cores_and_gets_them_all_back), TEST(a_ratio_carries_both_errors),
      TEST(lost_time_is_a_disturbance_and_a_wait_is_not))
