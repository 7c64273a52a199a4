#include "tests/support/random_data.h"
#include "tests/support/stores.h"

#define CATALOG "\"$SOURCE\"/tests/data/catalog.ttl"
#define Q1                                                                                         \
    "rql select Z from (select $X from Regional{:$X} where $X like \"*Hotel*\" and $X < "          \
    "Paris){Y}.{Z}title{T} where T like \"*Opera*\""

static const char *const answers[][2] = {
    {Q1, "r1 r2"},
    {"sparql SELECT ?z { ?x rdfs:subClassOf* :Regional ; rdfs:subClassOf+ :Paris . ?z a ?x ; ?p ?t "
     ". ?p rdfs:subPropertyOf* :title "
     "FILTER(CONTAINS(STR(?x), 'Hotel') && CONTAINS(?t, 'Opera')) }",
     "r1 r2"},
    {"sparql SELECT ?z { ?x rdfs:subClassOf* :Regional ; rdfs:subClassOf* :Lyon . ?z a ?x }", "r5"},
    {"rql Hotel", "r1 r2 r3"},
    {"rql ^Hotel", "r1 r3"},
    {"rql subClassOf(Travel)", "Hotel HotelDirectories"},
    {"rql subClassOf^(Regional)", "Ile-de-France Lyon"},
    {"rql select X from {X}^title{T} where T like \"*Opera*\"", "r1 r4 r5"},
    {"rql select X, $C from Travel{X:$C}.stars{N} where N > 5", "r3,Hotel"},
    {"rql select $Z, $X from {:$Z}related.Regional{:$X}", "Vacation-Rentals,Hotel"},
    {"rql select $X from Class{$X} where $X like \"Ly*\"", "Lyon LyonHotels"},
    {"rql select X from $C{X} where $C = Lyon", "r5"},
    {"sparql select * where { ?s :stars ?n FILTER(?n <= 4) FILTER(?n != 2.50) }",
     "r1,\"4\"^^" XSD("integer")},
    {"sparql BASE <" EX "> PREFIX e: <> SELECT ?s { ?s a <Hotel>, e:Hotel ; :title ?t FILTER "
     "STRSTARTS(?t, \"Notre\") }",
     "r3"},
    {"sparql SELECT ?s { :Lyon ^rdfs:subClassOf/^a ?s }", "r5"},
    {"sparql SELECT ?c { :r5 a/rdfs:subClassOf* ?c }", "Lyon LyonHotels Regional"},
    {"sparql SELECT ?c { :Hotel (rdfs:subClassOf/rdfs:subClassOf)+ ?c }", "Paris Regional"},
    {"sparql SELECT ?p { [ ?p [] ; :headline _:h ] }", "headline " RDF_TYPE},
    {"sparql SELECT ?x { ?x :stars* ?x FILTER(?x < 3) }", "\"2.5\"^^" XSD("decimal")},
    {"sparql SELECT ?x { :absent :title* ?x }", "absent"},
    {"sparql SELECT ?s ?none { ?s a :LyonHotels }", "r5,"},
    {"sparql SELECT ?s { ?s :stars ?n FILTER STR(?n) = '4' }", "r1"},
    {"sparql CONSTRUCT { ?c :has ?s . ?n :no ?s . ?s :no ?none } { ?s a ?c ; :stars ?n FILTER(?n = "
     "4) }",
     "Hotel,has,r1"},
    {"sparql CONSTRUCT WHERE { ?s a :LyonHotels }", "r5," RDF_TYPE ",LyonHotels"},
    {"sparql DESCRIBE ?c ?none { :r5 a ?c }", "LyonHotels," RDFS_SUBCLASS ",Lyon"},
    {"sparql DESCRIBE :LyonHotels :absent", "LyonHotels," RDFS_SUBCLASS ",Lyon"},
    {"sparql ASK { :r1 a :Travel }", "false"},
};

static void both_languages_give_the_expected_rows_on_every_backend(void) {
    Graph graph = graph_of_file(format("%s/tests/data/catalog.ttl", getenv("SOURCE")));
    const char *lines = "";
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const char *got = answer_of(&graph, answers[i][0]);
        CHECK_WHY(text_equal(got, answers[i][1]), "%s: %s", answers[i][0], got);
        lines = format("%s%s\n", lines, answers[i][0]);
    }
    Workload workload = workload_of(&graph, lines);
    Stores stores;
    stores_open(&stores, "all", "sqlite,postgres");
    stores_check(&stores, &graph, &workload, (BackendOptions){0}, "catalog");
    stores_close(&stores);
    workload_free(&workload);
    graph_free(&graph);
}

static void hierarchies_are_followed_on_request(void) {
    EXPECT_OUTPUT("for flag in '' --hierarchies; do rdfbench query $flag --sparql 'SELECT ?s { ?s "
                  "a :Hotel ; :title ?t }' " CATALOG " | wc -l; done",
                  "2\n3\n");
}

static void a_chain_reads_the_path_index(void) {
    EXPECT_EXIT("rdfbench query -b path-range --explain --sparql 'SELECT ?t { ?w :title ?t . ?a "
                ":paints ?w }' \"$SOURCE\"/tests/data/artists.ttl",
                0, "use the path ranges");
}

static void the_rest_is_refused_by_name(void) {
    static const char *const refusals[][2] = {
        {"sparql SELECT ?s FROM <x:g> { ?s ?p ?o }", "FROM is not"},
        {"sparql SELECT ?s {\n GRAPH ?g { ?s ?p ?o } }", "SPARQL:2:2: GRAPH is not supported"},
        {"sparql SELECT ?s { ?s ?p ?o SERVICE <x:s> { } }", "SERVICE is not"},
        {"sparql INSERT DATA { :a :b :c }", "INSERT is not"},
        {"sparql ASK { FILTER(:near(1)) }", "1:14: the function :near is not"},
        {"sparql ASK { FILTER(STRLEN(1, 2)) }", "STRLEN takes 1 argument"},
        {"sparql SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", "1:8: ?s is neither in GROUP BY"},
        {"sparql ASK { ?s ?p ?o FILTER(COUNT(?o) > 1) }", "COUNT may only stand in SELECT"},
        {"sparql ASK { ?s ?p %Thing% }", "%Thing% has no value"},
        {"rql select X from Hotel{X} where X like \"a\" or X like \"b\"", "or is not supported"},
        {"rql select count(X) from Hotel{X}", "count is not supported"},
        {"rql select X from Hotle{X}", "RQL:1:15: Hotle is no"},
    };
    Graph graph = graph_of_file(format("%s/tests/data/catalog.ttl", getenv("SOURCE")));
    const char *brackets = format("%0*d", 40, 0), *selects = "";
    memset((char *)brackets, '(', 40);
    for (int i = 0; i < 40; i++)
        selects = format("%sselect X from (", selects);
    const char *const nested[] = {format("sparql ASK { ?s %s", brackets),
                                  format("sparql ASK { FILTER %s", brackets),
                                  format("rql %s", selects)};
    for (size_t i = 0; i < COUNT_OF(refusals) + COUNT_OF(nested); i++) {
        const char *text = i < COUNT_OF(refusals) ? refusals[i][0] : nested[i - COUNT_OF(refusals)];
        Error error = {0};
        CHECK(
            !workload_add_line(text, &(WorkloadOptions){.graph = &graph}, &(Workload){0}, &error));
        CHECK_WHY(
            strstr(error.message, i < COUNT_OF(refusals) ? refusals[i][1] : "nesting is deeper"),
            "%s: %s", text, error.message);
    }
    graph_free(&graph);
}

static void basic_graph_patterns_agree_with_roqet(void) {
    Random random = {5};
    const char *turtle = "";
    for (int i = 0; i < 60;
         i++) /* plain terms: roqet compares literals by value, and renames blank nodes */
        turtle =
            format(i % 5 ? "%s:n%u :p%u :n%u .\n" : "%s:n%u :p%u \"v%u\" .\n", turtle,
                   random_below(&random, 9), random_below(&random, 4), random_below(&random, 9));
    Graph graph = graph_of_turtle(turtle);
    size_t answered = 0;
    for (int i = 0; i < 40; i++) {
        char *text = random_sparql(&random, &graph, true);
        write_file("q.rq", text);
        const Shell theirs =
            shell("roqet -q -W 0 -r tsv -D data.ttl q.rq | tail -n +2 | sed '/^$/d' | sort -u");
        EXPECT_OUTPUT(format("rdfbench query --sparql '%s' data.ttl", text), theirs.out);
        answered += theirs.out[0] != '\0';
        free(text);
    }
    CHECK(answered >= 15);
    graph_free(&graph);
}

SUITE(TEST(both_languages_give_the_expected_rows_on_every_backend),
      TEST(hierarchies_are_followed_on_request), TEST(a_chain_reads_the_path_index),
      TEST(the_rest_is_refused_by_name), TEST(basic_graph_patterns_agree_with_roqet))
