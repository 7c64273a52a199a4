/* Random queries over the whole algebra: the reference against the standard's definitions, and the
 * backends against the reference. SEEDS=N tries more graphs. */
#include "tests/support/random_algebra.h"
#include "tests/support/stores.h"
#include "workloads/languages/languages.h"
#include "workloads/reference.h"

static void add_query(Random *random, const AlgebraData *data, const Graph *graph, uint64_t seed,
                      Workload *workload) {
    Strings right = {0}, got = {0};
    const char *text = algebra_query(random, data, &right);
    Query query;
    Error error;
    if (!text || !CHECK_WHY(sparql_parse(text, "query", &(WorkloadOptions){graph, .standard = true},
                                         &query, &error),
                            "%s: %s", text, error.message)) {
        strings_free(&right);
        return;
    }
    RowSink sink = sink_to_lines(&got, false);
    reference_run(graph, &query, &sink);
    Buffer difference = {0};
    answer_describe_difference(&right, &got, &difference);
    CHECK_WHY(!strchr(difference.data, ';'), "seed %u, %s: %s", (unsigned)seed, text,
              difference.data);
    ARRAY_PUSH(*workload, query);
    buffer_free(&difference);
    strings_free(&right);
    strings_free(&got);
}

static void check_seeds(const char *backends, const char *engine, uint64_t first, uint64_t count,
                        size_t queries) {
    Stores stores;
    stores_open(&stores, backends, engine);
    for (uint64_t seed = first; seed < first + suite_seeds(count); seed++) {
        Random random = {seed};
        AlgebraData data = algebra_data(&random);
        Graph graph = graph_of_turtle(data.turtle);
        Workload workload = {0};
        for (size_t i = 0; i < queries; i++)
            add_query(&random, &data, &graph, seed, &workload);
        stores_check(&stores, &graph, &workload, (BackendOptions){0},
                     format("seed %u", (unsigned)seed));
        workload_free(&workload);
        graph_free(&graph);
    }
    stores_close(&stores);
}

static void by_the_definitions(void) {
    check_seeds("null", "sqlite", 0, 20, 100);
}

static void on_sqlite_and_redland(void) {
    check_seeds("all,floor", "sqlite", 1000, 3, 50);
}

static void on_postgres(void) {
    check_seeds("path,flat,schema,generic,schema-instances,schema-attributes,multi,horizontal,flat-"
                "ids,path-range",
                "postgres", 2000, 1, 50);
}

SUITE(TEST(by_the_definitions), TEST(on_sqlite_and_redland), TEST(on_postgres))
