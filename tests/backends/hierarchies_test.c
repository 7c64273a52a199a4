/* Hierarchies of any relations: which there are, the queries on them, and their indexes. */
#include "backends/layouts/shared/renumbering.h"
#include "datasets/analysis/reach.h"
#include "tests/support/random_data.h"
#include "tests/support/stores.h"
#include "workloads/mix.h"
#include "workloads/reference.h"
#include "workloads/templates.h"

#define RUN "rdfbench run --quick --no-plot --processes 1 --force -o out "
#define BOTH " go:is_a go:part_of"

static void write_ontology(void) {
    write_file("o.ttl",
               "@prefix go: <" NS_GO "> . @prefix : <" EX "> .\n"
               ":a go:is_a :b . :b go:part_of :c ; go:regulates :d . :g go:annotated_to :a .");
}

static void intervals_hold_what_a_search_finds(void) {
    for (uint64_t seed = 0; seed < suite_seeds(30); seed++) {
        Graph graph = random_graph(&(Random){seed}, seed % 2);
        Ids predicates = {
            (TermId[]){graph_find(&graph, "<" EX "p>"), graph_find(&graph, "<" EX "q>")}, 2, 2};
        Reach up = reach_of(&graph, &predicates, false, NULL, UINT32_MAX),
              down = reach_of(&graph, &predicates, true, &up, UINT32_MAX);
        CHECK(up.is_whole && up.pairs == down.pairs && up.intervals <= up.pairs);
        for (TermId id = 0; id < 2 * graph.term_count; id++) {
            const Reach *reach = id % 2 ? &down : &up;
            const Spans spans = reach_from(reach, id / 2);
            RowSink got = {0};
            for (size_t i = 0; i < spans.count; i++)
                for (uint32_t at = spans.items[i].low; at <= spans.items[i].high; at++)
                    sink_row(&got, &graph.terms[reach->placed.items[at]], 1);
            Query query = template_query(
                template_named(id % 2 ? "below" : "above"),
                &(Arguments){{graph_term(&graph, id / 2), "<" EX "p>", "<" EX "q>"}, 3, 0});
            CHECK_WHY(answers_agree(got.answer, reference_answer(&graph, &query, false)),
                      "seed %u: %s", (unsigned)seed, query.text);
            query_free(&query);
        }
        reach_free(&up);
        reach_free(&down);
        graph_free(&graph);
    }
}

static bool recurses(const char *options, const char *query) {
    const Shell result = shell("rdfbench query --explain %s %s o.ttl", options, query);
    CHECK_WHY(result.status == 0, "%s", result.err);
    return strstr(result.out, "RECURSIVE");
}

static void an_index_serves_its_set_of_relations_only(void) {
    static const char *const indexed[] = {"-b closure", "-b path-range"};
    write_ontology();
    for (size_t i = 0; i < COUNT_OF(indexed); i++) {
        const char *backend = indexed[i];
        CHECK(!recurses(backend,
                        "-q 'below :c" BOTH "' -q 'common-above :a :b" BOTH "' "
                        "-q 'annotated :c" BOTH "' -q 'annotations :g" BOTH "' "
                        "-q 'annotation-counts :c" BOTH "' "
                        "-q 'above :a go:part_of :absent go:is_a go:is_a' "
                        "--sparql 'SELECT ?x { ?x (go:is_a|go:part_of)* :c }' "
                        "--sparql 'SELECT ?x { :g go:annotated_to/(go:is_a|go:part_of)* ?x }'"));
        CHECK(recurses(backend, "-q 'below :c go:is_a'"));
        CHECK(recurses(backend, "-q 'below :c go:regulates" BOTH "'"));
        CHECK(!recurses(backend, "--hierarchy go:is_a --hierarchy '<" NS_GO "regulates>, go:is_a' "
                                 "-q 'below :c go:is_a' -q 'below :d go:is_a go:regulates'"));
        CHECK(recurses(backend, "--max-path-rows 1 -q 'below :c" BOTH "'"));
    }
    EXPECT_EXIT(RUN "-b closure -w below --max-path-rows 2 o.ttl", 0,
                "hierarchy_1_closure: recursion: its pairs pass the row budget");
    EXPECT_EXIT("rdfbench query -q 'above :a" BOTH "' --hierarchy go:is_a,go:partof o.ttl", 0,
                "--hierarchy: go:partof matches no statement");
    EXPECT_REFUSAL("rdfbench inspect --hierarchy go:is_a,no:p o.ttl",
                   "--hierarchy: unknown prefix");
    EXPECT_REFUSAL("rdfbench inspect --hierarchy go:is_a, o.ttl", "--hierarchy: ");
}

static void the_default_workload_has_the_family_where_the_data_does(void) {
    const char *templates = " >/dev/null; cut -d, -f3 out/mixes.csv | tail -n %d | xargs";
    write_ontology();
    EXPECT_OUTPUT(format(RUN "-b flat o.ttl%s", format(templates, 6)),
                  "below above common-above annotated annotations annotation-counts\n");
    write_file("s.nt", "<x:a> <" NS_SKOS "broader> <x:b> .\n");
    EXPECT_OUTPUT(format(RUN "-b flat s.nt%s", format(templates, 4)),
                  "reachable below above common-above\n");
    write_file("t.nt", "<x:a> <x:in> <x:b> .\n");
    EXPECT_REFUSAL(RUN "-b flat -w ontology t.nt", "has no query for this data");
    EXPECT_OK(RUN "-b flat -w ontology --hierarchy '<x:in>' t.nt");
}

static void ids_need_no_prefix_and_slips_get_a_warning(void) {
    write_file("o.obo", "[Term]\nid: GO:1\nis_a: GO:2\nrelationship: BFO:0000050 GO:3\n");
    write_file("o.gaf",
               "MGI\tMGI:7\tA\t\tGO:1\tPMID:1\tIDA\t\tC\t\t\tgene\ttaxon:1\t20200101\tMGI\n");
    EXPECT_OUTPUT("rdfbench query -q 'annotations MGI:7 go:is_a' o.obo o.gaf | wc -l; "
                  "rdfbench query --sparql 'ASK { GO:1 go:is_a+ GO:2 }' o.obo",
                  "2\ntrue\n");
    EXPECT_REFUSAL("rdfbench query -q 'below GO:9 go:is_a' o.obo", "no term or gene of the data");
    EXPECT_REFUSAL("rdfbench query -q 'below GO:2' o.obo", "such as `go:is_a go:part_of`");
    EXPECT_EXIT("rdfbench query -q 'below GO:3" BOTH "' o.obo", 0,
                "go:part_of is not in the data; its hierarchy is");
    EXPECT_EXIT("rdfbench query -q 'below <" NS_OBO "GO_2> go:is_a' o.obo", 0,
                "is not in the data; it has that term as GO:2");
}

static void the_mix_has_all_sizes_of_answer(void) {
    Graph graph = graph_of_file("go-like:0.1");
    const WorkloadOptions options = {&graph, .seed = 1, .quick = true};
    Workload workload = {0};
    Error error;
    REQUIRE(workload_load("below", &options, &workload, &error), error.message);
    QueryMixes mixes = mixes_draw(&workload, &options, 36, true);
    size_t by_digits[5] = {0};
    for (size_t i = 0; i < mixes.items[0].queries.count; i++) {
        const uint64_t rows =
            reference_answer(&graph, &workload.items[mixes.items[0].queries.items[i]], false).rows;
        by_digits[MIN(strlen(format("%u", (unsigned)rows)), 4)]++;
    }
    CHECK_WHY(by_digits[1] >= 6 && by_digits[2] >= 6 && by_digits[3] + by_digits[4] >= 6,
              "%zu %zu %zu %zu", by_digits[1], by_digits[2], by_digits[3], by_digits[4]);
    mixes_free(&mixes);
    workload_free(&workload);
    graph_free(&graph);
}

static void renumbering_follows_the_order_and_leaves_literals(void) {
    write_file("o.ttl", "@prefix : <" EX "> . :a :b \"1\", \"2\", :c, :d .");
    Graph graph = graph_of_file("o.ttl");
    enum { ONE, TWO, A, B, C, D, TERMS };
    REQUIRE(graph.term_count == TERMS, "ids follow the terms");
    Renumbering moved = renumbering_in_order(&graph, &(Ids){(TermId[]){TWO, D, ONE, A, C}, 5, 5});
    const TermId terms[] = {ONE, TWO, D, B, A, C};
    for (TermId id = 0; id < TERMS; id++)
        CHECK(renumbered_term(moved, id) == terms[id] && renumbered_id(moved, terms[id]) == id);
    renumbering_free(&moved);
    graph_free(&graph);
}

SUITE(TEST(intervals_hold_what_a_search_finds),
      TEST(renumbering_follows_the_order_and_leaves_literals),
      TEST(an_index_serves_its_set_of_relations_only),
      TEST(the_default_workload_has_the_family_where_the_data_does),
      TEST(ids_need_no_prefix_and_slips_get_a_warning), TEST(the_mix_has_all_sizes_of_answer))
