/* Published suites, and SPARQL as the commands offer it. */
#include "tests/support/stores.h"

#define RUN "rdfbench run --quick --no-plot --force -b flat,flat-ids -o out "

static void repeated_rows_are_dropped_unless_asked_for(void) {
    write_file("a.ttl", TURTLE_PREFIXES ":a :p 1, 2 .");
    EXPECT_EXIT("rdfbench query -b flat --sparql 'SELECT ?s { ?s :p ?o }' a.ttl >rows", 0,
                "--standard keeps them");
    EXPECT_OUTPUT("wc -l <rows; rdfbench query -b flat --standard --sparql 'SELECT ?s { ?s :p ?o "
                  "}' a.ttl 2>&1 | wc -l;"
                  "rdfbench query --sparql 'SELECT ?o { ?s :p ?o } ORDER BY DESC(?o)' a.ttl 2>&1 | "
                  "cut -c2 | xargs",
                  "1\n2\n2 1\n");
}

static void results_have_the_w3cs_formats(void) {
    write_file("a.ttl",
               TURTLE_PREFIXES ":a :p \"x,\\\"<y>\\\"\\n\"@en ; :q 1 . :b :z \"\\u0001\" .");
    const char *query =
        "rdfbench query --sparql 'SELECT ?no ?s ?t ?n { ?s :p ?t ; :q ?n }' a.ttl --results";
    EXPECT_OUTPUT(format("%s csv", query), "no,s,t,n\r\n," EX "a,\"x,\"\"<y>\"\"\n\",1\r\n");
    const char *tsv =
        "?no\t?s\t?t\t?n\n\t<" EX "a>\t\"x,\\\"<y>\\\"\\n\"@en\t\"1\"^^" XSD("integer") "\n";
    EXPECT_OUTPUT(format("%s tsv", query), tsv);
    EXPECT_OUTPUT(format("%s xml >a.srx; roqet -q -t a.srx -R xml -r tsv | grep -c '<" EX
                         "a>.*<y>.*@en'",
                         query),
                  "1\n");
    EXPECT_OUTPUT(format("%s json", query),
                  "{\"head\": {\"vars\": [\"no\", \"s\", \"t\", \"n\"]}, \"results\": "
                  "{\"bindings\": [\n{\"s\": {\"type\": \"uri\", \"value\": \"" EX
                  "a\"}, \"t\": {\"type\": \"literal\", \"value\": \"x,\\\"<y>\\\"\\n\", "
                  "\"xml:lang\": \"en\"}, \"n\": {\"type\": \"literal\", "
                  "\"value\": \"1\", \"datatype\": \"" NS_XSD "integer\"}}\n]}}\n");
    EXPECT_OUTPUT("rdfbench query --sparql 'ASK {}' --results json a.ttl",
                  "{\"head\": {}, \"boolean\": true}\n");
    EXPECT_REFUSAL("rdfbench query -q 'value :b :z' --results xml a.ttl", "xml cannot hold");
    EXPECT_REFUSAL("rdfbench query -q all-classes --results yaml a.ttl", "json, xml, csv or tsv");
}

static void placeholders_are_drawn_a_row_at_a_time(void) {
    write_file("a.ttl", TURTLE_PREFIXES
               ":a :name 'A\" } #' . :b :name \"B'\" . :c :name 'C' . [] :name 'D' .");
    EXPECT_OK("mkdir suite; echo 'Only a note.' >suite/notes.txt");
    write_file(
        "suite/q1.txt",
        "PREFIX e: <" EX ">\r\n# draw: SELECT ?Thing ?Name { ?Thing e:name ?Name }\r\n"
        "SELECT ?n { %Thing% e:name ?n, %Name%, '%Name%' FILTER(<%Thing%> != <x:%C3%A9>) }\r\n");
    EXPECT_OUTPUT(RUN "-w suite a.ttl >log 2>&1; cut -d, -f3-6 out/mixes.csv | uniq",
                  "template,status,queries,rows\nsparql:q1,ok,3,3\n");
    write_file("suite/q2.sparql", "# A comment\nSELECT * { GRAPH ?g { } }");
    EXPECT_REFUSAL(RUN "-w suite a.ttl", "q2.sparql:2:12: GRAPH is not supported");
    EXPECT_EXIT(RUN "--skip-errors -w suite a.ttl", 0,
                "skipped a query: suite/q2.sparql:2:12: GRAPH");
    EXPECT_OUTPUT("rdfbench plot out >log && grep -l 'q2.sparql:2:12' out/report.html "
                  "out/results.json | wc -l",
                  "2\n");
    EXPECT_OUTPUT("rdfbench query --file suite/q1.txt --results tsv a.ttl | wc -l", "2\n");
    EXPECT_EXIT("rdfbench query --sparql 'SELECT ?typo { ?s ?p ?o }' a.ttl", 0,
                "?typo is selected but never bound");
    write_file("q.rq", "\n# draw: SELECT ?X { ?X :absent ?y }\nASK { %X% ?p ?o }");
    EXPECT_REFUSAL(RUN "-w q.rq a.ttl", "q.rq:2: this draw finds no values");
}

static void an_answer_too_slow_to_find_is_reported(void) {
    write_file("w",
               "sparql SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }\n");
    EXPECT_EXIT(RUN "-b flat,floor --timeout 0.02 -w w odp:0.001", 0,
                "too slow to find: the reference took over 120 ms");
    EXPECT_OUTPUT("cat out/queries.csv out/mixes.csv | grep -c ,unsupported,", "4\n");
}

static void the_berlin_benchmark_runs(void) {
    suite_needs_shared_data();
    EXPECT_OK("tar xf \"$SHARED/bsbm.tar.xz\"; \"$SOURCE\"/build/rdfbench run --standard --quick "
              "--mix 0 --timeout 30 "
              "-b flat-ids,schema -w bsbm/queries -o out bsbm/bsbm100.nt && test -s "
              "out/figures/custom-queries.png");
    EXPECT_OUTPUT("sed -E '1d; s/^[^,]*,[^,]*,sparql,([^,]*),.*,ok,([0-9]+),.*/\\1\\t\\2/' "
                  "out/queries.csv | sort -u",
                  shell("tail -n +2 bsbm/rows.tsv | sort").out);
    EXPECT_OUTPUT("for q in bsbm/queries/explore*; do set -- \"$@\" --sparql \"$(cat $q)\"; done; "
                  "\"$SOURCE\"/build/rdfbench query --standard "
                  "--explain -b flat-ids \"$@\" bsbm/bsbm100.nt | sed -n 's/^-- in the client: "
                  "//p' | tr -d , | xargs -n 1 | sort -u | xargs",
                  "distinct filter limit order\n");
}

SUITE(TEST(repeated_rows_are_dropped_unless_asked_for), TEST(results_have_the_w3cs_formats),
      TEST(placeholders_are_drawn_a_row_at_a_time), TEST(an_answer_too_slow_to_find_is_reported),
      TEST(the_berlin_benchmark_runs))
