#include "datasets/analysis/digraph.h"
#include "datasets/analysis/schema.h"
#include "datasets/analysis/statistics.h"
#include "datasets/analysis/subset.h"
#include "tests/support/stores.h"

#include <math.h>

static bool near(double value, double published, double share) {
    return fabs(value / published - 1) <= share;
}

static void the_bytes_are_fixed(void) {
    EXPECT_OUTPUT("for name in odp:0.001 lubm:1 go-like:0.01; do cat $(rdfbench generate $name -o "
                  "$name) | cksum; done",
                  "703000860 776052\n2990402057 7780596\n452287319 162586\n");
    EXPECT_OK("rdfbench generate odp:0.001 --seed 2 -o other && ! cmp -s other/content.rdf.u8 "
              "odp:0.001/content.rdf.u8");
    EXPECT_OK("cmp <(rdfbench convert odp:0.001) <(rdfbench convert ./odp:0.001)");
    EXPECT_REFUSAL("rdfbench generate odp:0.001 -o other", "exists");
    EXPECT_REFUSAL("rdfbench inspect odp:lots", "the scale must be a number");
    EXPECT_REFUSAL("rdfbench inspect lubm:0.5", "whole number");
}

static void odp_has_the_published_shape(void) {
    Graph graph = graph_of_file("odp:0.02");
    Ids topics = schema_classes(&graph);
    size_t sparse = 0;
    for (size_t i = 0; i < topics.count; i++)
        sparse += graph_with_po(&graph, graph.type, topics.items[i]).count < 30;
    CHECK(topics.count == 5057 && sparse > topics.count * 9 / 10);
    CHECK(graph_with_p(&graph, graph_find(&graph, DC("description"))).count == 35416);
    CHECK(
        graph_with_po(&graph, graph.subclass, graph_find(&graph, "<" NS_ODP_TOPIC "Top>")).count ==
        15);
    Digraph tree = digraph_of(&graph, graph_with_p(&graph, graph.subclass), true, NULL);
    uint32_t depth = 0;
    CHECK(digraph_count_walks(&tree, &(double){0}, &depth) && depth == 14);
    CHECK(statistics_of(&graph).cyclic);
    digraph_free(&tree);
    free(topics.items);
    graph_free(&graph);
}

static void go_like_has_the_statistics_of_table_3(void) {
    Graph graph = graph_of_file("go-like:1");
    const Statistics s = statistics_of(&graph);
    CHECK(near((double)s.triples, 258288, 0.02) && near((double)s.generic_nodes, 147140, 0.02) &&
          near((double)s.paths, 10000, 0.05));
    CHECK(near(s.mean_out_degree, 3.733, 0.02) && near(s.mean_in_degree, 1.771, 0.04) &&
          near((double)s.max_out_degree, 1467, 0.01));
    CHECK(s.generic_predicates == 11 && s.max_in_degree == 17601 && s.longest_path == 17);
    graph_free(&graph);
}

static size_t instances(const Graph *graph, const char *class) {
    return graph_with_po(graph, graph->type, graph_find(graph, format("<" NS_UB "%s>", class)))
        .count;
}

static void lubm_follows_its_profile(void) {
    Graph graph = graph_of_file("lubm:1");
    const size_t departments = instances(&graph, "Department"),
                 full = instances(&graph, "FullProfessor");
    const size_t faculty = full + instances(&graph, "AssociateProfessor") +
                           instances(&graph, "AssistantProfessor") + instances(&graph, "Lecturer");
    const size_t undergraduates = instances(&graph, "UndergraduateStudent"),
                 graduates = instances(&graph, "GraduateStudent");
    CHECK(departments >= 15 && departments <= 25 && full >= 7 * departments &&
          full <= 10 * departments);
    CHECK(undergraduates >= 8 * faculty && undergraduates <= 14 * faculty &&
          graduates >= 3 * faculty && graduates <= 4 * faculty);
    CHECK(instances(&graph, "TeachingAssistant") * 5 >= graduates &&
          instances(&graph, "TeachingAssistant") * 4 <= graduates);
    graph_free(&graph);
    EXPECT_OK("rdfbench validate lubm:1 && rdfbench validate odp:0.001");
}

static void a_subset_keeps_ancestors_and_nests(void) {
    Graph whole = graph_of_file("go-like:0.05"), small = subset_of_size(&whole, 2000, 7),
          large = subset_of_size(&whole, 5000, 7);
    CHECK(small.triples.count >= 2000 && large.triples.count >= 5000 && large.triples.count < 6000);
    FOR_TRIPLES(t, small.triples) {
        const TermId object = graph_find(&whole, graph_term(&small, t->o));
        CHECK(graph_with_s(&small, t->o).count == graph_with_s(&whole, object).count);
        CHECK(graph_find(&large, graph_term(&small, t->s)) != NO_ID);
    }
    graph_free(&whole);
    graph_free(&small);
    graph_free(&large);
}

SUITE(TEST(the_bytes_are_fixed), TEST(odp_has_the_published_shape),
      TEST(go_like_has_the_statistics_of_table_3), TEST(lubm_follows_its_profile),
      TEST(a_subset_keeps_ancestors_and_nests))
