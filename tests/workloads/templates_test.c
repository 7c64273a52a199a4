/* The reference against answers worked out from the templates' definitions. */
#include "tests/support/stores.h"
#include "workloads/reference.h"
#include "workloads/templates.h"

#define ARTISTS format("%s/tests/data/artists.ttl", getenv("SOURCE"))

static const char data[] = ":B rdfs:subClassOf :A . :C rdfs:subClassOf :A, :B . :D rdfs:subClassOf "
                           ":C . :X rdfs:subClassOf :Y . :Y rdfs:subClassOf :X ."
                           ":E a owl:Class . :q rdfs:subPropertyOf :p . :r rdfs:subPropertyOf :q . "
                           ":p rdfs:domain :A, :B ; rdfs:range :C . :v a owl:DatatypeProperty ."
                           ":i a :A, :D ; :p :j ; :v \"b\", \"a\\u0000\" . :j a :C ; :q :k ; :p :k "
                           "; :v \"b\"@en . :k :p :j ; :r :i ; :v \"ba\", 10 ."
                           ":g " GO("annotated_to") " :C, :D . :h " GO("annotated_to") " :C .";

static const char *const answers[][2] = {
    {"subclasses :A", "B C"},
    {"superclasses :C", "A B"},
    {"subproperties :p", "q"},
    {"superproperties :r", "q"},
    {"descendants :A", "B C D"},
    {"descendants :X", "X Y"},
    {"ancestors :D", "A B C"},
    {"ancestors :absent", ""},
    {"property-descendants :p", "q r"},
    {"property-ancestors :r", "p q"},
    {"descendants-at :A 2", "C D"},
    {"descendants-at :A 4", ""},
    {"ancestors-at :D 2", "A B"},
    {"ancestors-at :X 101", "Y"},
    {"property-descendants-at :p 2", "r"},
    {"property-ancestors-at :r 1", "q"},
    {"is-subclass :D :A", "true"},
    {"is-subclass :A :A", "false"},
    {"is-subclass :X :X", "true"},
    {"is-subclass :no :no", "false"},
    {"is-subproperty :r :p", "true"},
    {"is-subproperty :p :r", "false"},
    {"domain :p", "A B"},
    {"range :p", "C"},
    {"properties-with-domain :B", "p"},
    {"properties-with-range :A", ""},
    {"all-resources", "A B C D E X Y g h i j k p q r v " OWL("Class") " " OWL("DatatypeProperty")},
    {"all-classes", "A B C D E X Y"},
    {"all-properties", "p q r v"},
    {"all-literals", "\"10\"^^" XSD("integer") " \"a\\u0000\" \"b\" \"b\"@en \"ba\""},
    {"instances :A", "i"},
    {"instances-deep :B", "i j"},
    {"statements :q", "j,k"},
    {"statements-deep :p", "i,j j,k k,i k,j"},
    {"statements-deep rdfs:range", "p,C"},
    {"is-instance :j :C", "true"},
    {"is-instance :j :A", "false"},
    {"with-value :v \"b\"", "i"},
    {"with-value :v \"010\"^^xsd:integer", ""},
    {"with-value :v \"b\"@EN", "j"},
    {"with-value-range :v \"b\" \"b\"", "i j"},
    {"with-value-range :v \"1\" \"a\"", "k"},
    {"with-value-range :v \"a\" \"a\\u0001\"", "i"},
    {"instances-with :C :q", "j"},
    {"describe :j", "p,k q,k v,\"b\"@en"},
    {"types :i", "A D"},
    {"value :k :p", "j"},
    {"path :p :p", "j k"},
    {"path :q :r rdf:type rdfs:subClassOf", "C"},
    {"path-from :i :p :p :p", "j"},
    {"reachable :i :p", "j k"},
    {"below :A rdf:type rdfs:subClassOf", "B C D i j"},
    {"below :X rdfs:subClassOf :absent", "X Y"},
    {"above :k :r rdf:type", "A D i"},
    {"common-above :i :C rdf:type rdfs:subClassOf", "A B C"},
    {"common-above :absent :absent :p", "absent"},
    {"annotated :C rdfs:subClassOf", "g h"},
    {"annotated :D :p", "g"},
    {"annotations :h rdfs:subClassOf", "A B C"},
    {"annotation-counts :C rdfs:subClassOf rdf:type", "D,\"1\"^^" XSD("integer")},
    {"annotation-counts :A rdfs:subClassOf",
     "B,\"2\"^^" XSD("integer") " C,\"2\"^^" XSD("integer")},
};

static void every_template_means_what_the_manual_says(void) {
    Graph graph = graph_of_turtle(data);
    Strings seen = {0};
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const char *got = answer_of(&graph, answers[i][0]),
                   *name = format("%.*s", (int)strcspn(answers[i][0], " "), answers[i][0]);
        CHECK_WHY(text_equal(got, answers[i][1]), "%s: %s", answers[i][0], got);
        if (!strings_contain(&seen, name))
            strings_add(&seen, "%s", name);
    }
    CHECK(seen.count == 42 && template_count == 42);
    strings_free(&seen);
    graph_free(&graph);
}

static const char *chosen(const Graph *graph, uint64_t seed) {
    Workload workload = {0};
    Error error;
    REQUIRE(
        workload_load("all", &(WorkloadOptions){.graph = graph, .seed = seed}, &workload, &error),
        error.message);
    const char *texts = "";
    uint64_t previous = 0;
    for (const Query *query = workload.items; query < workload.items + workload.count; query++) {
        const uint64_t rows = reference_answer(graph, query, false).rows;
        Workload reread = workload_of(graph, query->text);
        CHECK_WHY(answers_agree(reference_answer(graph, reread.items, false),
                                reference_answer(graph, query, false)),
                  "%s", query->text);
        CHECK_WHY(rows > 0 && (!text_equal(query->case_name, "large") || rows >= previous), "%s",
                  query->text);
        previous = rows;
        texts = format("%s%s %u\n", texts, query->text, query->length);
        workload_free(&reread);
    }
    workload_free(&workload);
    return texts;
}

static void arguments_come_from_the_data_by_seed(void) {
    Graph odp = graph_of_file("odp:0.001"), artists = graph_of_file(ARTISTS);
    const char *first = chosen(&odp, 1), *all = chosen(&artists, 1);
    CHECK_TEXT(chosen(&odp, 1), first);
    CHECK(!text_equal(chosen(&odp, 2), first));
    CHECK(strstr(first, " 17\n") && !strstr(first, " 18\n") &&
          strstr(first, "\nrql select Z from"));
    for (size_t i = 1; i < template_count; i++)
        CHECK_WHY(templates[i].draw >= DRAW_TERM || strstr(all, format("\n%s ", templates[i].name)),
                  "%s", templates[i].name);
    graph_free(&odp);
    graph_free(&artists);
}

static void mistakes_are_explained(void) {
    write_file("a.nt", "<x:s> <x:p> <x:o> .");
    EXPECT_REFUSAL("rdfbench query -q 'decendants <x:o>' a.nt", "did you mean 'descendants'?");
    EXPECT_REFUSAL("rdfbench query -q 'descendants-at <x:o>' a.nt",
                   "expected `descendants-at C N`");
    EXPECT_REFUSAL("rdfbench query -q 'descendants-at <x:o> 0' a.nt", "from 1 up");
    EXPECT_REFUSAL("rdfbench query -q 'instances no:such' a.nt", "unknown prefix 'no:'");
    EXPECT_REFUSAL("rdfbench query -q \"path $(printf '<x:p> %.0s' {1..65})\" a.nt",
                   "at most 64 steps");
    EXPECT_OUTPUT("rdfbench query --prefix x=x: -q 'path  x:p' -q 'types x:s' a.nt",
                  "# path  x:p\n<x:o>\n# types x:s\n");
}

static void a_workload_file_has_prefixes_and_comments(void) {
    write_file("a.nt", "<x:s> <x:p> \"a # b\" .");
    write_file("w.txt", "# mine\r\n@prefix x: <x:> .\r\n\r\nwith-value x:p \"a # b\" # "
                        "why\r\nsparql ASK { ?s x:p ?o }\r\n");
    EXPECT_OUTPUT("iconv -f UTF-8 -t UTF-16 w.txt >w16.txt; rdfbench run -b flat -w w16.txt "
                  "--quick --no-plot -o out a.nt >/dev/null; cut -d, -f3,4,7,8 out/queries.csv",
                  "template,case,status,rows\nwith-value,line 4,ok,1\nsparql,line 5,ok,1\n");
    EXPECT_REFUSAL("echo 'value x:s' >>w.txt; rdfbench run -w w.txt a.nt",
                   "w.txt:6: expected `value R P`");
}

SUITE(TEST(every_template_means_what_the_manual_says), TEST(arguments_come_from_the_data_by_seed),
      TEST(mistakes_are_explained), TEST(a_workload_file_has_prefixes_and_comments))
