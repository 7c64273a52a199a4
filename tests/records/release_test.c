/* What rdfbench 1.0.0 stored opens, resumes and exports to the same values. The samples must never
 * be edited. */
#include "base/files.h"
#include "base/json.h"
#include "plots/figures.h"
#include "records/run_file.h"
#include "tests/support/suite.h"

#define STORED "\"$SOURCE\"/tests/data/format-1/1.0.0"
#define COPY_RUNS "cp -r " STORED "/runs/. . && chmod -R u+w ."
#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"

static const char *stored(const char *name) {
    return format("%s/tests/data/format-1/1.0.0/runs/%s", getenv("SOURCE"), name);
}

static Run read_run(const char *folder) {
    Run run;
    Error error;
    REQUIRE(run_read(folder, &run, &error), error.message);
    return run;
}

static json_t *read_json(const char *folder) {
    json_t *json = json_load_file(format("%s/results.json", folder), 0, NULL);
    REQUIRE(json, folder);
    return json;
}

static void a_run_is_written_as_it_was_read(void) {
    static const char *const names[] = {"cold",        "failures", "indexed",
                                        "interrupted", "plain",    "sweep"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Run run = read_run(stored(names[i]));
        Error error;
        REQUIRE(folder_create(names[i], &error) && run_write(&run, names[i], &error),
                error.message);
        run_free(&run);
        json_t *before = read_json(stored(names[i])), *after = read_json(names[i]);
        CHECK_WHY(json_equal(before, after), "the results.json of %s has changed", names[i]);
        json_decref(before);
        json_decref(after);
    }
    EXPECT_OUTPUT("diff -r -x results.json " STORED "/runs .", "");
}

static void every_export_is_the_same(void) {
    EXPECT_OUTPUT(STORED "/export.sh rdfbench out && diff -r " STORED "/exports out", "");
}

/* `all` has gained templates for such data since. */
static void a_run_on_an_ontology_is_resumed_with_its_own_queries(void) {
    EXPECT_OUTPUT("cp -r " STORED
                  "/ontology . && cd ontology && rdfbench run --no-plot --resume run "
                  "terms.obo >/dev/null && cmp run/queries.csv " STORED "/ontology/run/queries.csv",
                  "");
}

static void an_interrupted_run_is_finished_and_keeps_what_it_had(void) {
    EXPECT_OK(COPY_RUNS " && rdfbench run --no-plot --resume interrupted" ARTISTS);
    EXPECT_OUTPUT(
        "cd interrupted; old=" STORED "/runs/interrupted; cmp loads.csv $old/loads.csv && "
        "cmp tables.csv $old/tables.csv && head -n 5 queries.csv | cmp - $old/queries.csv",
        "");
    Run before = read_run(stored("interrupted")), after = read_run("interrupted");
    CHECK(!before.complete && after.complete && after.conditions.method.cold);
    EXPECT_OK("test ! -e interrupted/mixes.csv");
    CHECK_TEXT(after.conditions.id, before.conditions.id);
    const Measured *measured = after.datasets.items;
    CHECK(after.datasets.count == 1 && measured->loads.count == 2 && measured->queries.count > 2);
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        CHECK(load->throughput.status == STATUS_OK && load->throughput.clients == 2);
        for (size_t j = 0; j < measured->queries.count; j++)
            CHECK(load->cells[j].status == STATUS_OK && load->cells[j].cold.known);
    }
    run_free(&before);
    run_free(&after);
}

static void resuming_a_finished_sweep_changes_nothing(void) {
    EXPECT_OUTPUT(COPY_RUNS " && rdfbench run --no-plot --resume sweep >/dev/null && "
                            "diff -r -x results.json " STORED "/runs/sweep sweep",
                  "");
}

static void check_titles(const char *folder, const char *own, const char *of_sweep) {
    Run run = read_run(folder);
    Chart chart = {0};
    figure_title(&chart, "Time", run.datasets.items);
    CHECK_TEXT(chart.title, own);
    figure_sweep_title(&chart, "Time", run.datasets.items);
    CHECK_TEXT(chart.title, of_sweep);
    chart_free(&chart);
    run_free(&run);
}

static void only_a_subset_has_a_size_in_its_name(void) {
    check_titles(stored("sweep"), "Time on odp:0.0002@697 (generated)",
                 "Time on odp:0.0002 (generated)");
    EXPECT_OK(COPY_RUNS " && sed -i 's/\"stdin\"/\"dump@2004\"/' plain/results.json");
    check_titles("plain", "Time on dump@2004", "Time on dump@2004");
}

static void damage_is_named_with_its_place(void) {
    static const char *const edits[][2] = {
        {"s/\"cores\":[0-9]*/\"cores\":-2/", "machine: cores is not a whole number from 0 up"},
        {"s/\"timeout_s\":[^,]*/\"timeout_s\":0/", "method: timeout_s is not above 0"},
        {"s/\"method\": .*/\"method\": 1,/", "method is not an object"},
        {"s/\"queries\":\\[/&7,/", "entry 1 of datasets: entry 1 of queries: it is not text"},
        {"s/\"table_bytes\"/\"bites\"/",
         "entry 2 of loads: entry 1 of tables: it has no table_bytes"},
        {"s/\"load_s\":/&-/", "entry 2 of loads: a negative time or size"},
        {"/\"ranked\":true,\"status\":\"ok\"/p", "entry 3 of loads: it stands twice"},
        {"s/\"status\":\"timeout\"/\"status\":\"missing\"/",
         "entry 2 of cells: unknown status 'missing'"},
        {"s/\"median_ms\":[^,]*/\"median_ms\":\"fast\"/",
         "entry 3 of cells: median_ms is not a number"},
        {"s/\"ok\",\"rows\":[0-9]*/\"ok\"/", "entry 3 of cells: it has no rows"},
        {"s/\"number\":1/\"number\":2/",
         "entry 4 of cells: its dataset has no query of that number"},
        {"s/\"number\":1/\"number\":0/", "entry 4 of cells: it stands twice"},
        {"s/\"null\",\"clients\"/\"nil\",\"clients\"/",
         "entry 2 of clients: unknown backend 'nil'"},
        {"s/\"name\":\"stdin\"/\"name\":\"other\"/", "entry 1 of loads: unknown dataset 'stdin'"},
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        shell("mkdir -p run; sed '%s' " STORED "/runs/failures/results.json >run/results.json",
              edits[i][0]);
        Run run;
        Error error = {0};
        CHECK(!run_read("run", &run, &error));
        CHECK_TEXT(error.message, format("run/results.json is damaged: %s", edits[i][1]));
        run_free(&run);
    }
    EXPECT_REFUSAL("cp run/results.json before; rdfbench run --resume run", "unknown dataset");
    EXPECT_OUTPUT("cmp before run/results.json; ls -A run", "results.json\n");
    EXPECT_REFUSAL("sed '2s/\"ok\"/\"fine\"/' " STORED "/history.jsonl >h; rdfbench history h",
                   "h:2 is damaged: entry 1 of cells: unknown status 'fine'");
}

static void what_a_later_release_or_an_editor_adds_is_passed_over(void) {
    EXPECT_OK(COPY_RUNS " && sed -i '1s/^/\\xef\\xbb\\xbf/; s/\"batch\":/\"later\":[1],&/; "
                        "s/\"facts\":{}/\"facts\":{\"share\":0.5}/' plain/results.json");
    Run run = read_run("plain");
    const Load *load = run.datasets.items[0].loads.items;
    const Fact *share = facts_find(&load->store.facts, "share");
    CHECK(load->cells[0].batch > 0 && share && text_equal(share->text, "0.5"));
    run_free(&run);
    EXPECT_OUTPUT(
        "iconv -f UTF-8 -t UTF-16 " STORED "/history.jsonl >h; rdfbench history h | wc -l", "4\n");
}

SUITE(TEST(a_run_is_written_as_it_was_read), TEST(every_export_is_the_same),
      TEST(a_run_on_an_ontology_is_resumed_with_its_own_queries),
      TEST(an_interrupted_run_is_finished_and_keeps_what_it_had),
      TEST(resuming_a_finished_sweep_changes_nothing), TEST(only_a_subset_has_a_size_in_its_name),
      TEST(damage_is_named_with_its_place),
      TEST(what_a_later_release_or_an_editor_adds_is_passed_over))
