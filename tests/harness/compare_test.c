/* The gate's verdicts. Times are edited into a stored run, so that no test depends on speed. */
#include "base/json.h"
#include "tests/support/suite.h"

#define STORED "\"$SOURCE\"/tests/data/format-1"

/* The stored run, with every query at 1 ms give or take 1%. */
static json_t *steady_run(void) {
    json_t *run = json_load_file(
               format("%s/tests/data/format-1/run/results.json", getenv("SOURCE")), 0, NULL),
           *cell;
    REQUIRE(run, "the stored run");
    size_t i;
    json_array_foreach(json_object_get(run, "cells"), i, cell)
        json_object_update_new(cell, json_pack("{sf sf sf sf}", "median_ms", 1.0, "ci_low_ms", 0.99,
                                               "ci_high_ms", 1.01, "yardstick_ms", 0.02));
    return run;
}

static json_t *record_of(json_t *run, const char *list, size_t index) {
    return json_array_get(json_object_get(run, list), index);
}

static void scale(json_t *record, const char *key, double factor) {
    json_object_set_new(record, key, json_real(json_number_at(record, key) * factor));
}

static void slow_down(json_t *run, size_t index, double factor) {
    scale(record_of(run, "cells", index), "median_ms", factor);
    scale(record_of(run, "cells", index), "ci_low_ms", factor);
    scale(record_of(run, "cells", index), "ci_high_ms", factor);
}

static void save(json_t *run, const char *folder) {
    shell("mkdir -p %s", folder);
    json_dump_file(run, format("%s/results.json", folder), 0);
    json_decref(run);
}

static void compare_with(json_t *run, int status, const char *message) {
    save(steady_run(), "base");
    save(run, "new");
    EXPECT_EXIT("rdfbench compare base new", status, message);
}

static void slower_needs_size_and_significance(void) {
    static const struct {
        double factor;
        int status;
        const char *verdict;
    } cases[] = {{1.1, 0, "No regression"},
                 {1.3, 0, "1 unstable"},
                 {2, 1, "1 slower"},
                 {0.5, 0, "1 faster"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        json_t *run = steady_run();
        slow_down(run, 3, cases[i].factor);
        compare_with(run, cases[i].status, cases[i].verdict);
    }
    EXPECT_EXIT("rdfbench compare new base --threshold 150%", 0, "No regression");
}

static void a_core_with_two_speeds_is_no_regression(void) {
    for (int round = 0; round < 10; round++) {
        json_t *base = steady_run(), *run = steady_run();
        slow_down(base, 3, round < 3 ? 1.7 : 1);
        slow_down(run, 3, round < 7 ? 1.7 : 1);
        save(base, format("base/%d", round));
        save(run, format("new/%d", round));
    }
    EXPECT_EXIT("rdfbench compare base new", 0, "the fastest runs are alike");
}

static void repeated_runs_show_a_smaller_change(void) {
    for (int round = 0; round < 5; round++) {
        json_t *base = steady_run(), *run = steady_run();
        slow_down(run, 3, 1.3);
        slow_down(run, 4, round == 2 ? 5 : 1);         /* one outlier */
        slow_down(run, 6, 0.7 + 0.35 * (double)round); /* noise between processes */
        save(base, format("base/%d", round));
        save(run, format("new/%d", round));
    }
    EXPECT_EXIT("rdfbench compare base new --flagged flagged", 1, "1 slower, 1 unstable");
    EXPECT_OUTPUT("wc -l <flagged", "2\n");
}

static void a_slow_machine_is_no_regression(void) {
    for (int machine_too = 0; machine_too < 2; machine_too++) {
        json_t *run = steady_run();
        for (size_t i = 0; i < json_array_size(json_object_get(run, "cells")); i++) {
            slow_down(run, i, 2);
            scale(record_of(run, "cells", i), "yardstick_ms", machine_too ? 1.9 : 1);
        }
        compare_with(run, !machine_too,
                     machine_too ? "the machine's own speed moved too" : "slower");
    }
}

static void a_broad_slowdown_shows_in_every_format(void) {
    json_t *run = steady_run();
    for (size_t i = 0; i < json_array_size(json_object_get(run, "cells")); i += 3)
        slow_down(run, i, 1.35); /* all of flat, each too little to show on its own */
    compare_with(run, 1, "1 regression");
    EXPECT_EXIT("rdfbench compare base new --format markdown --flagged flagged", 1,
                "| slower | artists.ttl | flat:sqlite | all 4 queries |");
    EXPECT_OUTPUT("wc -l <flagged", "4\n");
    EXPECT_OUTPUT("rdfbench compare base new --format junit -o r.xml; xmllint --xpath "
                  "'count(//testcase[@name=\"all 4 queries\"]/failure)' r.xml",
                  "1\n");
    EXPECT_EXIT("rdfbench compare base new --format bencher", 1, "flat:sqlite all 4 queries");
    EXPECT_EXIT("rdfbench compare base new --format github-action-benchmark", 1,
                "flat:sqlite all 4 queries");
    EXPECT_EXIT("rdfbench compare base new --work-only", 0, "No regression");
}

static void unstable_times_are_inconclusive_in_every_format(void) {
    json_t *run = steady_run();
    for (size_t i = 0; i < json_array_size(json_object_get(run, "cells")); i++) {
        slow_down(run, i, 2);
        scale(record_of(run, "cells", i), "yardstick_ms", 2);
    }
    compare_with(run, 0, "Inconclusive");
    EXPECT_EXIT("rdfbench compare base new --format markdown", 0, "Inconclusive");
    EXPECT_EXIT("rdfbench compare base new --format bencher", 0, "too unstable");
    EXPECT_OUTPUT(
        "rdfbench compare base new --format junit -o r.xml; xmllint --xpath "
        "'count(//skipped) = //@skipped and count(//testcase) = //@tests and //@skipped = 1' r.xml",
        "true\n");
}

/* Every query of flat is `factor` times as slow, and its yardstick `machine` times. */
static void add_to_history(const char *name, double factor, double machine, bool processes) {
    json_t *run = steady_run();
    json_object_set_new(run, "id", json_string(name));
    for (size_t i = 0; i < json_array_size(json_object_get(run, "cells")); i += 3) {
        slow_down(run, i, factor);
        scale(record_of(run, "cells", i), "yardstick_ms", machine);
        if (processes)
            json_object_set_new(record_of(run, "cells", i), "processes_ms",
                                json_pack("[ff]", factor, factor));
    }
    save(run, name);
    EXPECT_OK(format("rdfbench history h %s --commit %s", name, name));
}

static void history_names_the_commit_that_slowed_a_backend(void) {
    add_to_history("released", 1, 1, false);
    add_to_history("unsure", 2, 1, true);
    add_to_history("alike", 2, 1, true);
    add_to_history("guilty", 4, 1, true);
    add_to_history("busy", 8, 2, true);
    EXPECT_OUTPUT("rdfbench history h | tail -n 3 | tr -s ' ' | cut -d' ' -f1,2,5,9-",
                  "slower unsure 2.00× time, or the machine: there is no yardstick\n"
                  "slower guilty 2.00× time\n"
                  "unstable busy 2.00× the machine's own speed moved too\n");
}

static void a_like_backend_shows_what_the_machine_did(void) {
    for (int path_too = 0; path_too < 2; path_too++) {
        json_t *run = steady_run();
        for (size_t i = 0; i < json_array_size(json_object_get(run, "cells")); i++) {
            slow_down(run, i,
                      i % 3 == 0 || (i % 3 == 1 && path_too) ? 2 : 1); /* flat, path, redland */
            scale(record_of(run, "cells", i), "yardstick_ms", 1.2);
        }
        compare_with(run, !path_too, path_too ? "Inconclusive" : "1 regression");
    }
}

static void save_with_load(double seconds, const char *folder) {
    json_t *run = steady_run();
    json_object_set_new(record_of(run, "loads", 0), "load_s", json_real(seconds));
    save(run, folder);
}

static void a_slow_load_needs_repeated_runs(void) {
    for (int round = 0; round < 3; round++) {
        save_with_load(1, format("base/%d", round));
        save_with_load(4, format("new/%d", round));
    }
    EXPECT_EXIT("rdfbench compare base/0 new/0", 0, "a busy machine can delay a load");
    EXPECT_EXIT("rdfbench compare base new", 1, "1 slower");
}

static void work_status_size_and_load_count(void) {
    json_t *run = steady_run();
    json_object_set_new(
        record_of(run, "cells", 0), "work",
        json_integer((json_int_t)json_number_at(record_of(run, "cells", 0), "work") + 1));
    json_object_set_new(json_object_get(run, "machine"), "cpu", json_string("another"));
    slow_down(run, 1, 3);
    compare_with(run, 1, "the machines differ");
    EXPECT_EXIT("rdfbench compare base new", 1, "1 slower, 1 unstable");
    static const char *const failures[] = {"wrong", "error", "timeout"};
    for (size_t i = 0; i < COUNT_OF(failures); i++) {
        json_object_set_new(record_of(run = steady_run(), "cells", 0), "status",
                            json_string(failures[i]));
        compare_with(run, 1, "1 broken");
    }
    scale(record_of(run = steady_run(), "loads", 0), "bytes", 1.2);
    compare_with(run, 1, "larger on disk");
    json_object_set_new(record_of(run = steady_run(), "loads", 0), "load_s", json_real(5));
    compare_with(run, 1, "load");
    EXPECT_EXIT("rdfbench compare --work-only base new", 0, "No regression");
    json_array_remove(json_object_get(run = steady_run(), "cells"), 0);
    compare_with(run, 0, "1 missing");
    EXPECT_EXIT("rdfbench compare new base", 0, "1 new");
}

static void a_run_without_indexes_always_fails(void) {
    EXPECT_EXIT(
        "run() { rdfbench run --quick --no-plot -b flat,path -w instances,value \"$@\" >/dev/null; "
        "}; run -o base odp:0.001; run -o same odp:0.001; "
        "run -o plain --no-indexes odp:0.001; run -o other odp:0.0005; rdfbench compare base plain",
        1, "work rose from");
    EXPECT_OK("rdfbench compare --work-only base same");
    EXPECT_REFUSAL("rdfbench compare base other", "different data");
}

static void a_mix_gets_a_verdict_if_both_sides_ran_its_queries(void) {
    EXPECT_OK("run() { rdfbench run --quick --no-plot -b flat -w instances \"$@\" "
              "\"$SOURCE\"/tests/data/artists.ttl; }; run -o base; run -o fewer --mix 1; "
              "run -o none --mix 0; mkdir new; "
              "sed -E -i 's/\"passes_ms\":[^]]*/\"passes_ms\":[1,1/; "
              "s/\"total_ms\":[^,]*/\"total_ms\":1/' base/results.json; "
              "sed 's/\"total_ms\":1/&000/' base/results.json >new/results.json");
    EXPECT_EXIT("rdfbench compare base new --flagged flagged", 1, "1 regression");
    EXPECT_OUTPUT("cat flagged", "mix of instances\n");
    EXPECT_EXIT("rdfbench compare --work-only fewer new", 0, "the sides ran different queries");
    EXPECT_OUTPUT("rdfbench compare --work-only --all none new | sed -n '/mix of/p'", "");
}

static void every_format_is_well_formed(void) {
    json_t *run = steady_run();
    slow_down(run, 0, 2);
    compare_with(run, 1, "slower");
    EXPECT_EXIT("rdfbench compare base new --format markdown", 1, "| slower | artists.ttl |");
    EXPECT_OUTPUT("rdfbench compare base new --format junit -o r.xml; xmllint --xpath "
                  "'count(//failure)' r.xml",
                  "1\n");
    shell("rdfbench compare base new --format bencher -o b.json; rdfbench compare base new "
          "--format github-action-benchmark -o g.json");
    json_t *bencher = json_load_file("b.json", 0, NULL),
           *github = json_load_file("g.json", 0, NULL);
    const json_t *first = json_array_get(github, 2),
                 *latency = json_object_get(json_object_get(bencher, json_text_at(first, "name")),
                                            "latency");
    CHECK(json_number_at(first, "value") == 2 && text_equal(json_text_at(first, "unit"), "ms") &&
          text_equal(json_text_at(first, "range"), "± 0.02"));
    CHECK(json_number_at(latency, "value") == 2e6 &&
          json_number_at(latency, "lower_value") == 1.98e6 &&
          json_number_at(latency, "upper_value") == 2.02e6);
    json_decref(bencher);
    json_decref(github);
}

/* Of a run whose first queries have these texts. */
static json_t *bencher_export(const char *const *texts, size_t count) {
    json_t *run = steady_run();
    for (size_t i = 0; i < count; i++)
        json_array_set_new(json_object_get(record_of(run, "datasets", 0), "queries"), i,
                           json_string(texts[i]));
    save(run, "run");
    EXPECT_OK("rdfbench compare run run --format bencher -o b.json");
    json_t *names = json_load_file("b.json", 0, NULL), *value;
    REQUIRE(names, "the export is not JSON");
    const char *name;
    json_object_foreach(names, name, value)
        CHECK_WHY(strlen(name) <= 1024, "a name has %zu bytes", strlen(name));
    return names;
}

static void bencher_names_fit_and_stay_distinct(void) {
    const char *start = format("artists.ttl %s ", "flat:sqlite"), *accents = "";
    for (int i = 0; i < 600; i++)
        accents = format("é%s", accents);
    const char *fitting = format("%0*d", 1024 - (int)strlen(start), 0), *a = format("%sa", accents),
               *b = format("%sb", accents), *shifted = format("x%s", accents);
    json_t *plain = bencher_export(NULL, 0),
           *first = bencher_export((const char *[]){a, b, fitting, shifted}, 4),
           *second = bencher_export((const char *[]){b, shifted, a, fitting}, 4);
    CHECK(json_object_size(first) == json_object_size(plain));
    CHECK(json_object_get(first, format("%s%s", start, fitting)) != NULL);
    CHECK(json_equal(first, second));
    json_decref(plain);
    json_decref(first);
    json_decref(second);
}

/* tests/data/format-1 must never be edited: every later version has to read it. */
static void files_of_format_1_still_open(void) {
    EXPECT_OK("cp -r " STORED
              "/. . && chmod -R u+w . && rdfbench plot run && rdfbench compare run run");
    EXPECT_OUTPUT("rdfbench history history.jsonl -o trends | grep -cE 'first|second'; ls "
                  "trends/figures/*.png | wc -l",
                  "2\n4\n");
    EXPECT_OUTPUT("rdfbench history history.jsonl run >/dev/null; wc -l <history.jsonl", "2\n");
    EXPECT_OUTPUT("rdfbench run --quick --no-plot -b flat -w types -o third odp:0.001 >/dev/null; "
                  "rdfbench history history.jsonl third --commit third | grep -c third; "
                  "head -n 2 history.jsonl | cmp - " STORED "/history.jsonl",
                  "1\n");
}

static void damaged_and_later_files_are_refused(void) {
    static const char *const edits[][2] = {
        {"head -c 900", "damaged"},
        {"sed 's/\"format_version\": *1/\"format_version\":2/'", "format version 2"},
        {"sed 's/\"cells\"/\"sells\"/'", "damaged"},
    };
    static const char *const commands[] = {"plot run", "compare run run", "history new.jsonl run",
                                           "history history.jsonl",
                                           ("history history.jsonl " STORED "/run")};
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        shell("mkdir -p run; %s " STORED "/run/results.json >run/results.json; %s " STORED
              "/history.jsonl | tee before >history.jsonl",
              edits[i][0], edits[i][0]);
        for (size_t j = 0; j < COUNT_OF(commands); j++)
            EXPECT_REFUSAL(format("rdfbench %s", commands[j]), edits[i][1]);
        EXPECT_OK("cmp before history.jsonl && test ! -e new.jsonl");
    }
    EXPECT_REFUSAL("sed 's/\"median_ms\":[^,]*/\"median_ms\":\"fast\"/' " STORED
                   "/run/results.json >run/results.json; rdfbench plot run",
                   "entry 1 of cells");
}

SUITE(TEST(slower_needs_size_and_significance), TEST(repeated_runs_show_a_smaller_change),
      TEST(a_core_with_two_speeds_is_no_regression), TEST(a_slow_machine_is_no_regression),
      TEST(a_broad_slowdown_shows_in_every_format),
      TEST(unstable_times_are_inconclusive_in_every_format),
      TEST(history_names_the_commit_that_slowed_a_backend), TEST(a_slow_load_needs_repeated_runs),
      TEST(a_like_backend_shows_what_the_machine_did), TEST(work_status_size_and_load_count),
      TEST(a_run_without_indexes_always_fails),
      TEST(a_mix_gets_a_verdict_if_both_sides_ran_its_queries), TEST(every_format_is_well_formed),
      TEST(bencher_names_fit_and_stay_distinct), TEST(files_of_format_1_still_open),
      TEST(damaged_and_later_files_are_refused))
