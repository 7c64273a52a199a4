/* --as-published: right answers, from the papers' tables and indexes alone. */
#include "tests/support/random_data.h"
#include "tests/support/stores.h"

#define WITHOUT_PATH "flat,schema,generic,schema-instances,schema-attributes,multi,horizontal"
#define DIAMOND                                                                                    \
    ":a :p :b, :c . :b :p :d . :c :p :d . :d :name 'D' . :a a :C . :C a rdfs:Class . :E a "        \
    "rdfs:Class; rdfs:subClassOf :C ."

static void check_seeds(const char *engine, uint64_t count) {
    for (uint64_t seed = 0; seed < suite_seeds(count); seed++) {
        const bool cyclic = seed % 2;
        Stores stores;
        Random random = {seed};
        Graph graph = random_graph(&random, cyclic);
        Workload workload = {0};
        random_template_queries(&random, &graph, &workload);
        stores_open(&stores, cyclic ? WITHOUT_PATH : "path," WITHOUT_PATH, engine);
        stores_check(&stores, &graph, &workload, (BackendOptions){.as_published = true},
                     format("seed %u", (unsigned)seed));
        stores_close(&stores);
        workload_free(&workload);
        graph_free(&graph);
    }
}

static void answers_equal_the_reference(void) {
    check_seeds("sqlite", 4);
    check_seeds("postgres", 2);
}

static void load_diamond(const char *options) {
    write_file("data.ttl", TURTLE_PREFIXES DIAMOND);
    const Shell run = shell("rdfbench run --no-plot --force -w none -o out %s data.ttl", options);
    CHECK_WHY(run.status == 0, "%s", run.err);
}

static void resource_has_a_row_for_each_walk_within_the_budget(void) {
    load_diamond("--as-published -b path --max-path-rows 7");
    EXPECT_OK(
        "grep -q ',resource,7,' out/*.csv && grep -Eq '\"as_published\": ?true' out/results.json");
    load_diamond("--as-published -b path --max-path-rows 6");
    EXPECT_OK("grep -q 'unsupported.*7.* walks, and the budget is 6' out/results.json");
    EXPECT_OK("echo '<x:a> <x:p> <x:a> .' >loop.nt; rdfbench run --no-plot --as-published -b path "
              "-w none -o loop loop.nt; "
              "grep -q 'unsupported.*cycle' loop/results.json");
}

static void rssdb_keeps_declarations_out_of_its_instances(void) {
    load_diamond("--as-published -b schema-instances");
    EXPECT_OK("grep -q ',instances,1,' out/*.csv && grep -q ',type,' out/*.csv");
    load_diamond("--as-published -b schema");
    EXPECT_OUTPUT("cat out/*.csv | grep -Eo ',class_[0-9]+,[0-9]+' | cut -d, -f3 | sort | xargs",
                  "0 0 1\n");
}

static bool plan_has(const char *options, const char *query, const char *text) {
    write_file("data.ttl", TURTLE_PREFIXES DIAMOND);
    const Shell explained = shell("rdfbench query --explain %s -q '%s' data.ttl", options, query);
    CHECK_WHY(explained.status == 0, "%s", explained.err);
    return strstr(explained.out, text);
}

static void the_plans_and_indexes_are_the_papers(void) {
    const char *path = "path :p :p :p :p :p :p";
    CHECK(plan_has("-b flat", path, " IN (") && !plan_has("-b flat --as-published", path, " IN ("));
    CHECK(plan_has("-b flat --as-published --path-plan stepwise", path, " IN ("));
    CHECK(plan_has("-b flat-ids --as-published", path, " IN ("));
    CHECK(plan_has("-b path --as-published", "descendants :C", "c.post > c1.post"));
    CHECK(plan_has("-b horizontal --as-published", "value :d :name", "SCAN"));
    CHECK(!plan_has("-b generic --as-published", "value :d :name", "=? AND"));
}

SUITE(TEST(answers_equal_the_reference), TEST(resource_has_a_row_for_each_walk_within_the_budget),
      TEST(rssdb_keeps_declarations_out_of_its_instances),
      TEST(the_plans_and_indexes_are_the_papers))
