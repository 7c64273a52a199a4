/* The papers' own numbers must pass the claims that cite them, and fail them if reversed. */
#include "plots/papers/claim.h"
#include "tests/support/suite.h"

#include <math.h>

static Measured *add_dataset(Run *run, uint64_t triples, size_t query_count) {
    Strings texts = {0};
    for (size_t i = 0; i < query_count; i++)
        strings_add(&texts, "%zu", i);
    Measured *measured = run_add_dataset(run, (Profile){.name = "", .triples = triples}, 0, &texts);
    strings_free(&texts);
    return measured;
}

static void add_time(Run *run, Load *load, QueryInfo query, size_t number, double time) {
    Measured *measured = &run->datasets.items[run->datasets.count - 1];
    query.family = query.case_name = "";
    run_describe_query(run, measured, number, query);
    run_set_cell(run, measured, load, number, (Cell){STATUS_OK, .time = timing_exact(time)});
}

/* A tie reversed is a tie, so it cannot fail. */
static void check_claim(const Claim *claim, Side baseline, Side scheme) {
    Arena arena = {0};
    const Evidence own = claim_weigh(&arena, claim, baseline, scheme),
                   reversed = claim_weigh(&arena, claim, scheme, baseline);
    const Verdict expected = strstr(claim->text, "same") ? VERDICT_HOLDS : VERDICT_FAILS;
    CHECK_WHY(
        own.verdicts.direction == VERDICT_HOLDS && own.verdicts.size == VERDICT_HOLDS &&
            fabs(ratios_mean(claim->measure(claim, baseline, scheme)) / claim->published.mean - 1) <
                0.01,
        "%s: %s", claim->text, own.text);
    CHECK_WHY(reversed.verdicts.direction == expected && reversed.verdicts.size == expected,
              "%s, reversed: %s", claim->text, reversed.text);
    arena_free(&arena);
}

static void matono_2004_meets_its_table_3(void) {
    static const double ms[9][6] = {{53.3, 98.3, 117.0, 98.5, 364.3, 623.2},
                                    {26.6, 96.0, 123.1, 137.1, 777.0, 1576.1},
                                    {221.1, 494.3, 799.0, 911.9, 3686.8, 7117.2},
                                    {193.9, 880.0, 1684.8, 985.1, 8228.5, 17261.7},
                                    {151.6, 3302.3, 4289.4, 794.3, 23424.5, 36452.1},
                                    {103.2, 5380.3, 7643.1, 590.5, 35645.4, 57646.5},
                                    {61.8, 1870.7, 4062.8, 330.2, 13374.7, 32703.8},
                                    {19.5, 623.7, 1734.8, 153.9, 6004.5, 16117.9},
                                    {10.0, 677.8, 1222.7, 134.6, 5650.8, 11742.1}};
    Run run = {0};
    for (size_t size = 0; size < 3; size++) {
        Measured *measured = add_dataset(&run, size, 9);
        for (size_t jena = 0; jena < 2; jena++) {
            Load *load = run_add_load(&run, measured, (Load){.backend = jena ? "flat" : "path"});
            for (unsigned i = 0; i < 9; i++)
                add_time(&run, load, (QueryInfo){.template_name = "path", .length = i + 1}, i,
                         ms[i][3 * jena + size]);
        }
    }
    for (size_t i = 0; i < 2; i++)
        check_claim(&matono2004_claims[i], (Side){&run, .backend = "flat"},
                    (Side){&run, .backend = "path"});
    run_free(&run);
}

static void the_companion_study_meets_its_table_2(void) {
    static const struct {
        const char *name;
        double seconds[2][3]; /* GenRepr's cases, and SpecRepr's */
    } rows[] = {
        {"range", {{0.0015}, {0.0012}}},
        {"subclasses", {{0.0017, 0.0028, 0.02}, {0.0012, 0.0022, 0.0124}}},
        {"descendants", {{0.0460, 0.082, 344.91}, {0.0463, 0.0612, 341.98}}},
        {"is-subclass", {{0.033, 0.0415, 0.0662}, {0.0333, 0.0415, 0.0662}}},
        {"instances", {{0.0043, 0.008, 0.04}, {0.0015, 0.0028, 0.027}}},
        {"instances-deep", {{0.0573, 0.315, 627.43}, {0.0508, 0.1118, 482.45}}},
        {"is-instance", {{0.0034, 0.0034, 0.0034}, {0.0016, 0.0016, 0.00174}}},
        {"with-value-range", {{124.20, 365.73, 675.42}, {0.0013, 0.0069, 0.0466}}},
        {"instances-with", {{110.58, 117.68, 185.7}, {0.031, 0.0338, 0.1059}}},
        {"describe", {{0.0072, 0.0072, 0.0072}, {0.0071, 0.0071, 0.0076}}},
        {"types", {{0.0035, 0.0043, 0.0056}, {0.0013, 0.0015, 0.0015}}},
    };
    Run run = {0};
    Measured *measured = add_dataset(&run, 1, 3 * COUNT_OF(rows));
    for (size_t specific = 0; specific < 2; specific++) {
        Load *load = run_add_load(&run, measured, (Load){.backend = specific ? "spec" : "gen"});
        for (size_t i = 0; i < 3 * COUNT_OF(rows); i++)
            add_time(&run, load, (QueryInfo){.template_name = rows[i / 3].name}, i,
                     rows[i / 3].seconds[specific][i % 3]);
    }
    for (size_t i = 0; i < 3; i++)
        check_claim(&genrepr_claims[i], (Side){&run, .backend = "gen"},
                    (Side){&run, .backend = "spec"});
    run_free(&run);
}

/* Each side has a size, the seconds of loading, and those of loading and indexing. */
static void check_loads(const Claim *claims, const char *name, const double sides[2][3]) {
    Run run = {0};
    Measured *measured = add_dataset(&run, 1, 0);
    for (size_t i = 0; i < 2; i++)
        run_add_load(&run, measured,
                     (Load){.backend = i ? "under" : "over",
                            .bytes = sides[i][0],
                            .load_s = sides[i][1],
                            .index_s = sides[i][2] - sides[i][1]});
    size_t checked = 0;
    for (const Claim *claim = claims; claim->text; claim++)
        if (text_equal(claim->run, name)) {
            check_claim(claim, (Side){&run, .backend = "over"}, (Side){&run, .backend = "under"});
            checked++;
        }
    CHECK(checked >= 2);
    run_free(&run);
}

static void the_sizes_and_load_times_meet_their_claims(void) {
    check_loads(genrepr_claims, "schema",
                (const double[2][3]){{0.1582, 0.0025, 0.00317}, {0.086, 0.0021, 0.0025}});
    check_loads(genrepr_claims, "data",
                (const double[2][3]){{0.123, 0.0039, 0.00457}, {0.123, 0.0033, 0.0043}});
    check_loads(rdfsuite_claims, "data-indexed",
                (const double[2][3]){{6, 0.006, 0.01}, {2, 0.006, 0.006}});
}

static const char *judged(double ours, Published published) {
    const Verdicts verdicts = rule_judge(ours, published);
    return format("%s, %s", verdict_name(verdicts.direction), verdict_name(verdicts.size));
}

static void direction_and_size_are_judged_apart(void) {
    CHECK_TEXT(judged(2, (Published){.mean = 7}), "yes, no");
    CHECK_TEXT(judged(20, (Published){.mean = 7}), "yes, exceeded");
    CHECK_TEXT(judged(0.1, (Published){.mean = 0.5}), "yes, exceeded");
    CHECK_TEXT(judged(1.05, (Published){.mean = 1.2}), "no, no");
    CHECK_TEXT(judged(1.05, rdfsuite_claims[0].published), "yes, yes");
    CHECK_TEXT(judged(2, rdfsuite_claims[0].published), "no, no");
}

static void a_claim_without_figures_has_only_a_direction(void) {
    const Claim *const above_one[] = {&matono2005_claims[2], &matono2004_claims[2],
                                      &rdfs2rdb_claims[0], &rdfs2rdb_claims[1],
                                      &rdfs2rdb_claims[2]};
    for (size_t i = 0; i < COUNT_OF(above_one); i++) {
        CHECK_TEXT(judged(2, above_one[i]->published), "yes, no figure");
        CHECK_TEXT(judged(0.5, above_one[i]->published), "no, no figure");
    }
    CHECK_TEXT(judged(0.5, matono2005_claims[1].published), "yes, no figure");
    CHECK_TEXT(judged(2, matono2005_claims[1].published), "no, no figure");
}

SUITE(TEST(matono_2004_meets_its_table_3), TEST(the_companion_study_meets_its_table_2),
      TEST(the_sizes_and_load_times_meet_their_claims), TEST(direction_and_size_are_judged_apart),
      TEST(a_claim_without_figures_has_only_a_direction))
