/* Class tables in several files, on graphs so small that a file has one table or two. */
#include "backends/layouts/shared/class_order.h"
#include "backends/sql/store.h"
#include "datasets/analysis/schema.h"
#include "tests/support/random_algebra.h"
#include "tests/support/random_data.h"
#include "tests/support/stores.h"
#include "workloads/languages/languages.h"

#define WITH_CLASS_TABLES "schema,schema-attributes,multi"

static void add_sparql(const char *text, const WorkloadOptions *options, Workload *workload) {
    Query query;
    Error error;
    REQUIRE(sparql_parse(text, "query", options, &query, &error), error.message);
    ARRAY_PUSH(*workload, query);
}

static void random_graphs_and_queries(void) {
    Stores stores;
    stores_open(&stores, WITH_CLASS_TABLES, "sqlite");
    for (uint64_t seed = 0; seed < suite_seeds(3); seed++) {
        Random random = {seed};
        Graph graph = random_graph(&random, seed % 2);
        Workload workload = {0};
        random_template_queries(&random, &graph, &workload);
        for (int i = 0; i < 30; i++) {
            char *text = random_sparql(&random, &graph, false);
            add_sparql(text, &(WorkloadOptions){.graph = &graph, .hierarchies = i % 4 == 0},
                       &workload);
            free(text);
        }
        stores_check(&stores, &graph, &workload,
                     (BackendOptions){.as_published = seed % 3 == 2,
                                      .tables_per_group = 1,
                                      .most_open_groups = 1 + seed % 2},
                     format("seed %u", (unsigned)seed));
        workload_free(&workload);
        graph_free(&graph);
    }
    stores_close(&stores);
}

static void random_algebra(void) {
    Stores stores;
    stores_open(&stores, "schema", "sqlite");
    for (uint64_t seed = 0; seed < suite_seeds(2); seed++) {
        Random random = {seed};
        AlgebraData data = algebra_data(&random);
        Graph graph = graph_of_turtle(format("%s :i a :C1, :C2, :C3 .", data.turtle));
        Workload workload = {0};
        for (int i = 0; i < 50; i++) {
            Strings right = {0};
            const char *text = algebra_query(&random, &data, &right);
            if (text)
                add_sparql(text, &(WorkloadOptions){.graph = &graph, .standard = true}, &workload);
            strings_free(&right);
        }
        stores_check(&stores, &graph, &workload,
                     (BackendOptions){.tables_per_group = 1, .most_open_groups = 1},
                     format("seed %u", (unsigned)seed));
        workload_free(&workload);
        graph_free(&graph);
    }
    stores_close(&stores);
}

/* Class i is below class i / 3, and each instance has two classes. */
static Graph tree_of_classes(int count) {
    Buffer turtle = {0};
    for (int i = 1; i <= count; i++)
        buffer_printf(
            &turtle, ":C%d rdfs:subClassOf :C%d . :i%d a :C%d, :C%d ; :knows :i%d ; :name \"%d\" .",
            i, i / 3, i, i, 1 + i * 7 % count, i + 1, i);
    const Graph graph = graph_of_turtle(turtle.data);
    buffer_free(&turtle);
    return graph;
}

static void queries_over_more_files_than_can_be_attached(void) {
    Graph graph = tree_of_classes(30);
    Workload workload = workload_of(
        &graph, "types :i7\ndescribe :i7\nstatements rdf:type\ninstances-deep :C0\nall-resources\n"
                "instances-with :C5 :name\npath :knows rdf:type\nreachable :i1 rdf:type\n"
                "sparql SELECT * { :i1 (a|^a)* ?x }\nsparql ASK { :i1 (a/^a)* :i9 }\n"
                "sparql SELECT * { ?x (a/^a)+ ?x }\n"
                "sparql SELECT * { ?x a ?c ; :name ?n }\n"
                "sparql SELECT * { ?x a ?c, ?d FILTER (?c != ?d) }\n"
                "sparql SELECT ?c (COUNT(*) AS ?n) { ?x a ?c } GROUP BY ?c\n"
                "sparql SELECT * { ?x :knows ?y OPTIONAL { ?y a ?c } }\n"
                "sparql SELECT ?y { ?x :knows ?y FILTER NOT EXISTS { ?y a ?c } }\n"
                "sparql SELECT * { ?x a/rdfs:subClassOf* ?c }\n"
                "sparql SELECT * { ?x a ?c } ORDER BY ?c ?x LIMIT 5\n"
                "sparql ASK { ?x a ?c . ?y a ?c . ?x :knows ?y }");
    add_sparql("SELECT ?x { ?x a ?c . ?x <" EX "knows> ?y . ?y a ?d }",
               &(WorkloadOptions){.graph = &graph, .standard = true}, &workload);
    Stores stores;
    stores_open(&stores, WITH_CLASS_TABLES, "sqlite");
    stores_check(&stores, &graph, &workload, (BackendOptions){.tables_per_group = 2}, "tree");
    workload_free(&workload);
    graph_free(&graph);
    stores_close(&stores);
}

static void a_subtree_is_one_run(void) {
    Graph graph = graph_of_turtle(
        ":a rdfs:subClassOf :top . :b rdfs:subClassOf :top . :c rdfs:subClassOf :a . "
        ":d rdfs:subClassOf :b . :e rdfs:subClassOf :f . :f rdfs:subClassOf :e . "
        ":i a :a, :b, :c, :d, :e, :f, :g .");
    Ids classes = {0};
    schema_add_ends(&classes, graph_with_p(&graph, graph.type), true);
    ids_make_set(&classes);
    Ids order = class_order_depth_first(&graph, &classes);
    char names[16] = "";
    for (size_t i = 0; i < order.count; i++)
        names[i] = graph_term(&graph, order.items[i])[strlen("<" EX)];
    CHECK_WHY(text_equal(names, "bdacefg"), "%s", names);
    free(order.items);
    free(classes.items);
    graph_free(&graph);
}

static void a_run_covers_all_files(void) {
    EXPECT_OK("for i in {1..2001}; do echo \"<x:i$i> a <x:C$i> .\"; done >many.ttl; "
              "printf 'instances <x:C7>\\ntypes <x:i7>\\n' >w; mkdir kept; TMPDIR=$PWD/kept "
              "rdfbench run --quick -b schema -w w --mix 0 --keep --cold --clients 2 "
              "--duration 0.1 --no-plot -o out many.ttl");
    EXPECT_OUTPUT("cut -d, -f7 out/queries.csv | xargs; cut -d, -f4 out/clients.csv | xargs",
                  "status ok ok\nstatus ok\n");
    EXPECT_OUTPUT("grep -cE ',class_[0-9]+,1,8192,' out/tables.csv", "2001\n");
    EXPECT_OUTPUT("cd kept/*/*schema* && ls | xargs",
                  "group_1.sqlite group_2.sqlite group_3.sqlite store.sqlite\n");
    EXPECT_OUTPUT("awk -F, 'NR == 3 { print ($12 > 2001) }' out/queries.csv", "1\n");
    EXPECT_EXIT("rdfbench query -b schema --explain -q 'instances <x:C1>' many.ttl", 0,
                "FROM group_");
}

static void very_many_tables_are_listed_by_group(void) {
    enum { TABLES = 100001 };
    Store store = {0};
    for (uint32_t i = 0; i < TABLES; i++)
        ARRAY_PUSH(store.tables, (TableInfo){.name = "t", .group = (i + 999) / 1000, .rows = 2});
    StoreReport report = {0};
    store_report_tables(&store, &report);
    REQUIRE(report.tables.count == 101, "one table and a hundred groups");
    CHECK_TEXT(report.tables.items[0].name, "t");
    CHECK_TEXT(report.tables.items[100].name, "group_100.*");
    CHECK(report.tables.items[100].rows == 2000);
    store_report_free(&report);
    free(store.tables.items);
}

SUITE(TEST(very_many_tables_are_listed_by_group), TEST(random_algebra),
      TEST(random_graphs_and_queries), TEST(queries_over_more_files_than_can_be_attached),
      TEST(a_subtree_is_one_run), TEST(a_run_covers_all_files))
