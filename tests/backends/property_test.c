/* Every backend must equal the reference on random graphs. SEEDS=N tries more of them. */
#include "tests/support/random_data.h"
#include "tests/support/stores.h"

static void add_sparql(Random *random, const Graph *graph, int count, Workload *workload) {
    for (int i = 0; i < count; i++) {
        char *text = random_sparql(random, graph, false);
        Error error;
        CHECK_WHY(workload_add_line(format("sparql %s", text),
                                    &(WorkloadOptions){.graph = graph, .hierarchies = i % 4 == 0},
                                    workload, &error),
                  "%s: %s", text, error.message);
        free(text);
    }
}

static void check_seeds(const char *backends, const char *engine, uint64_t first, uint64_t count) {
    /* Budgets so small that k is 0, 1 or 2, and hierarchies fall back on recursion. */
    static const BackendOptions variations[] = {
        {.max_path_rows = 5000},
        {.max_path_rows = 70},
        {.max_path_rows = 130, .path_plan = PLAN_STEPWISE},
        {.max_path_rows = 3, .no_indexes = true, .path_plan = PLAN_STEPWISE},
        {.max_path_rows = 200, .path_plan = PLAN_JOIN},
    };
    Stores stores;
    stores_open(&stores, backends, engine);
    if (getenv("SEEDS"))
        text_to_count(getenv("SEEDS"), &count);
    for (uint64_t seed = first; seed < first + count; seed++) {
        Random random = {seed};
        Graph graph = random_graph(&random, seed % 2);
        Workload workload = {0};
        random_template_queries(&random, &graph, &workload);
        add_sparql(&random, &graph, text_equal(engine, "sqlite") ? 40 : 15, &workload);
        stores_check(&stores, &graph, &workload, variations[seed % COUNT_OF(variations)],
                     format("seed %u", (unsigned)seed));
        workload_free(&workload);
        graph_free(&graph);
    }
    stores_close(&stores);
}

static void on_sqlite_and_redland(void) {
    check_seeds("all,floor,null", "sqlite", 0, 5);
}

static void on_postgres(void) {
    check_seeds("path,flat,schema,generic,schema-instances,schema-attributes,multi,horizontal,flat-"
                "ids,path-range,closure,partitioned,floor",
                "postgres", 1000, 2);
}

SUITE(TEST(on_sqlite_and_redland), TEST(on_postgres))
