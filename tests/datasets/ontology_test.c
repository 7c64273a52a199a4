/* OBO Graphs, OWL read as OBO, GAF and `go-human`, on small inputs. */
#include "datasets/input/stream.h"
#include "datasets/vocabulary.h"
#include "tests/support/suite.h"

#include <sqlite3.h>

#define SHORT " | sed -E 's,<http[^#>]*#,<,g; s," NS_GENE ",,'"
#define CORPUS "\"$SOURCE\"/tests/corpus"
#define OBO CORPUS "/obo/good-cell.obo"
#define JSON CORPUS "/obographs/good-cell.json"
#define OWL_FILE CORPUS "/as-obo/good-cell.ttl"
#define GAF CORPUS "/gaf/good-genes.gaf"

#define NODES(nodes) "{\"graphs\": [{\"nodes\": [\n" nodes "]}]}\n"
#define LABEL(label) NODES("{\"id\": \"A:1\", \"type\": \"CLASS\", \"lbl\": \"" label "\"}")
#define TAIL "\tPMID:1\tIDA\t\tC\t\t\tgene\ttaxon:1\t20200101\tDB"
#define ROW "DB\t1\ta\t\tGO:1" TAIL "\n"

typedef struct {
    const char *content, *message;
} Fault;

static void expect_refusals(const char *name, const char *options, const Fault *faults,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_file(name, faults[i].content);
        EXPECT_REFUSAL(format("rdfbench convert %s %s", options, name),
                       format("%s:%s", name, faults[i].message));
    }
}

static void every_form_gives_the_graph_of_obo(void) {
    const char *graph = shell("rdfbench convert " OBO).out;
    CHECK(strstr(graph, "GO:2> " GO("part_of") " <" NS_GO_TERM "GO:1>"));
    EXPECT_OUTPUT("rdfbench convert " JSON, graph);
    EXPECT_OUTPUT("tr -d '\\n' <" JSON " | gzip | rdfbench convert --format obographs -", graph);
    EXPECT_OUTPUT("sed 's/$/\\r/' " JSON " | iconv -f UTF-8 -t UTF-16 | rdfbench convert -", graph);
    EXPECT_OUTPUT("rdfbench convert --as-obo " OWL_FILE, graph);
    EXPECT_OUTPUT("rdfbench convert --as-obo " OBO, graph);
    EXPECT_OUTPUT("rdfbench convert " OWL_FILE " >all.nt; grep shorthand all.nt >names.nt; grep -v "
                  "shorthand all.nt | rdfbench convert --as-obo --format ntriples - names.nt",
                  graph);
    EXPECT_EXIT("rdfbench convert " JSON, 0, "merged classes, PROPERTY, logicalDefinitionAxioms");
    EXPECT_EXIT("rdfbench convert --as-obo " OWL_FILE, 0, "superclasses other than 'R some D'");
}

static void owl_gets_the_ids_of_obo(void) {
    EXPECT_OUTPUT("rdfbench convert --as-obo " CORPUS "/as-obo/good-mixed.ttl | grep -E "
                  "'is_a|annotated_to|other' | sed 's,http://[^>]*/,,g'",
                  "<go#x> <go.dtd#is_a> <b#x> .\n<go#x> <go.dtd#is_a> <no_such_form> .\n"
                  "<go#x> <go.dtd#is_a> <go#A:b_c> .\n"
                  "<go#x> <go.dtd#is_a> <go#NCBITaxon_Union:1> .\n"
                  "<x:gene> <go.dtd#annotated_to> <go#x> .\n");
    EXPECT_EXIT("echo '<x:o> " OWL("imports") " <x:core> .' | rdfbench convert --as-obo -", 0,
                "owl:imports is not followed");
    EXPECT_EXIT("rdfbench convert --as-obo " OBO, 0, "--as-obo finds no class of OWL");
}

static void a_run_remembers_as_obo(void) {
    EXPECT_OUTPUT("cp " OWL_FILE " a.ttl; rdfbench run --as-obo -w none -b flat --no-plot -o out "
                  "a.ttl >log; grep -o -- --as-obo out/results.json",
                  "--as-obo\n");
    EXPECT_OK("rdfbench run --resume out --no-plot");
    EXPECT_REFUSAL("rdfbench run --resume out --as-obo", "takes no --as-obo");
}

static void a_fault_in_json_is_named(void) {
    static const Fault skippable[] = {
        {NODES("{\"lbl\": \"a\"\n}"), "2: this node has no \"id\"; --skip-errors"},
        {NODES("{\"id\": \"A:1\",\n\"id\": \"A:2\"}"), "3: a second \"id\" in one object"},
        {NODES("{\"id\": \"A:1\", \"type\": \"class\"}"), "2: the type of A:1 is 'class'"},
        {NODES("{\"id\": \"A:1\", \"lbl\": [\"a\"]}"), "2: \"lbl\" must be a string, not a list"},
        {LABEL("caf\xe9"), "2: invalid UTF-8 (byte 0xE9)"},
        {LABEL("\\ud83e\\u0041"), "2: a string holds half of a surrogate pair"},
        {LABEL("a\tb"), "2: bad JSON near column 40: a control character in a string (--repair"},
        {LABEL("C:\\x"), "2: bad JSON near column 42: a backslash that starts no escape (--repair"},
    };
    static const Fault fatal[] = {
        {LABEL("a\nb"), "2: bad JSON near column 40: unterminated string"},
        {NODES("{\"id\": \"A:1\",}"), "2: bad JSON near column 14: expected a key"},
        {NODES("") "{}", "3: bad JSON near column 1: text follows the end"},
        {"{\"graphs\": [{\"nodes\": [\n{\"id\": \"A", "2: the JSON ends in the middle"},
        {"{\"graphs\": [{\"edges\": {}}]}", "1: \"edges\" must be a list, not an object"},
        {"// a comment\n{}", "1: bad JSON near column 1: JSON has no comments"},
        {"{\"nodes\": []}", "1: this is JSON without the \"graphs\" of OBO Graphs"},
        {"[{\"@id\": \"x:a\"}]", "1: this is JSON-LD"},
        {"{\"graphs\": [], \"@graph\": []}", "1: this is JSON-LD"},
    };
    expect_refusals("a.json", "", skippable, COUNT_OF(skippable));
    expect_refusals("a.json", "--skip-errors --repair", fatal, COUNT_OF(fatal));
    EXPECT_REFUSAL("{ printf '{\"a\":'; printf '[%.0s' {1..2000}; } | rdfbench convert -",
                   "nesting is deeper");
}

static void json_is_skipped_and_repaired_by_the_value(void) {
    EXPECT_OUTPUT("rdfbench convert --skip-errors " CORPUS
                  "/obographs/bad-values.json 2>log | grep -v -e '#type' -e accession" SHORT
                  "; tail -n 1 log",
                  "<GO:3> <comment> \"kept\" .\n<GO:3> <is_a> <GO:1> .\n"
                  "warning: skipped 5 bad statements in all\n");
    write_file("a.json", LABEL("a\tb \\x \\u12 \\\\x"));
    EXPECT_EXIT("rdfbench convert --repair a.json | grep -F '\"a\\tb \\\\x \\\\u12 \\\\x\"'", 0,
                "1 control characters kept, 2 stray backslashes kept as text");
}

static void an_escape_may_span_two_reads(void) {
    enum { PAIRS = STREAM_CHUNK / 4 };
    Buffer label = {0};
    for (int i = 0; i < PAIRS; i++)
        buffer_add_text(&label, "\\ud83e\\uddec ");
    write_file("a.json", format(LABEL("%s"), label.data));
    buffer_free(&label);
    EXPECT_OUTPUT("rdfbench convert a.json | grep -o 🧬 | wc -l", format("%d\n", PAIRS));
}

static void gaf_maps_to_annotations(void) {
    const char *graph = "<MGI:1> <annotated_to> <GO:2> .\n<MGI:1> <not_annotated_to> <GO:1> .\n"
                        "<MGI:1> <symbol> \"Abc\" .\n<WB:WBGene2> <annotated_to> <GO:1> .\n"
                        "<WB:WBGene2> <symbol> \"not-1\" .\n";
    EXPECT_OUTPUT("rdfbench convert " GAF SHORT, graph);
    EXPECT_OUTPUT("grep -v '^!' " GAF " | sed 's/\\t*$/\\r/' | xz | rdfbench convert -" SHORT,
                  graph);
    EXPECT_OUTPUT("sed 's/[^\\t]\\+/\"&\"/g' " GAF " | rdfbench convert -" SHORT, graph);
    EXPECT_OUTPUT("mkdir d; grep -v '^!' " GAF " >d/genes; echo {} >d/about.json; rdfbench convert "
                  "d" SHORT,
                  graph);
    EXPECT_EXIT("cut -f1-12 " GAF " | rdfbench convert -", 0, ":3: a row ends before column 15");
}

static void a_fault_in_gaf_is_named(void) {
    static const Fault skippable[] = {
        {ROW "DB\t1\ta\t\tGO:00", "2: a row has 5 columns, and GAF has 15 or 17; --skip-errors"},
        {ROW "DB\t1\ta\t\tGO:1" TAIL ROW, "2: a row has 29 columns"},
        {"DB 1 a GO:1\n", "1: expected columns with tabs"},
        {ROW "#" ROW, "2: column 1 holds '#DB'"},
        {ROW "DB\t\ta\t\tGO:1" TAIL, "2: column 2, the gene's id, is empty"},
        {ROW "DB\t1\ta\tGO:1" TAIL, "2: column 4 holds the term GO:1"},
        {ROW "DB\t1\ta\t\tGO:1|GO:2" TAIL, "2: column 5 holds 'GO:1|GO:2'"},
        {ROW "DB\t1\ta\t\tGO:1\t\t" TAIL, "2: column 9 holds 'IDA'"},
        {ROW "DB\t1\t\xe9\t\tGO:1" TAIL, "2: invalid UTF-8"},
    };
    static const Fault fatal[] = {
        {"!\n!gaf-version: 3.0\n" ROW, "2: the version of GAF is '3.0'"},
        {"!gpa-version: 1.1\n", "1: this is GPAD or GPI"},
    };
    expect_refusals("a.gaf", "", skippable, COUNT_OF(skippable));
    expect_refusals("a.gaf", "--skip-errors", fatal, COUNT_OF(fatal));
    EXPECT_OUTPUT("rdfbench convert --skip-errors " CORPUS "/gaf/bad-slipped.gaf | grep _to" SHORT,
                  "<DB:1> <annotated_to> <GO:1> .\n<DB:3> <not_annotated_to> <GO:3> .\n");
}

static void annotations_without_their_terms_are_pointed_out(void) {
    write_file("a.obo", "[Term]\nid: GO:2\n");
    EXPECT_EXIT("rdfbench convert a.obo " GAF, 0,
                "lacks 1 term, such as GO:1, named by 2 of 3 annotations; it may be a subset");
    EXPECT_EXIT("rdfbench convert " GAF, 0, "3 of 3 annotations; name its file");
    EXPECT_EXIT("rdfbench convert " GAF " " OWL_FILE, 0, "add --as-obo");
    EXPECT_OUTPUT(
        "rdfbench convert --as-obo " GAF " " OWL_FILE " 2>&1 >/dev/null | sed '/left out/d'", "");
}

static void make_package(const char *package, const char *file, const char *sql) {
    sqlite3 *database = NULL;
    REQUIRE(sqlite3_open(file, &database) == SQLITE_OK &&
                sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK,
            sqlite3_errmsg(database));
    sqlite3_close(database);
    EXPECT_OK(format("tar czf data.tar.gz ./%s && ar rc %s.deb data.tar.gz", file, package));
}

static void go_human_comes_from_its_packages(void) {
    make_package("r-bioc-go.db", "GO.sqlite",
                 "CREATE TABLE go_term(_id, go_id, term);"
                 "INSERT INTO go_term VALUES (1, 'all', 'all'), (2, 'GO:1', 'a'), (3, 'GO:2', 'b');"
                 "CREATE TABLE go_bp_parents AS"
                 " SELECT 2 AS _id, 1 AS _parent_id, 'isa' AS relationship_type;"
                 "CREATE TABLE go_mf_parents AS SELECT 3, 2, 'isa';"
                 "CREATE TABLE go_cc_parents AS SELECT 3, 2, 'part of'");
    EXPECT_OK("mkdir bin; printf '#!/bin/sh\\nfor last; do :; done; cp %s/$last.deb .' $PWD "
              ">bin/apt-get; chmod +x bin/apt-get");
    EXPECT_REFUSAL("PATH=$PWD/bin:$PATH rdfbench convert go-human",
                   "cannot get go-human from Debian's package r-bioc-org.hs.eg.db");
    make_package("r-bioc-org.hs.eg.db", "org.Hs.eg.sqlite",
                 "CREATE TABLE genes(_id, gene_id); INSERT INTO genes VALUES (1, '70'), (2, '80');"
                 "CREATE TABLE gene_info AS SELECT _id, 'G' || _id AS symbol FROM genes;"
                 "CREATE TABLE go_bp AS SELECT 1 AS _id, 'GO:2' AS go_id;"
                 "CREATE TABLE go_mf AS SELECT 1, 'GO:2'; CREATE TABLE go_cc AS SELECT 1, 'GO:1'");
    const char *command =
        "PATH=$PWD/bin:$PATH rdfbench convert go-human | grep -v -e '#type' -e accession" SHORT;
    const char *graph = "<GO:1> <name> \"a\" .\n<GO:2> <is_a> <GO:1> .\n<GO:2> <name> \"b\" .\n"
                        "<GO:2> <part_of> <GO:1> .\n<NCBIGene:70> <annotated_to> <GO:1> .\n"
                        "<NCBIGene:70> <annotated_to> <GO:2> .\n<NCBIGene:70> <symbol> \"G1\" .\n";
    EXPECT_OUTPUT(command, graph);
    EXPECT_OUTPUT(format("rm *.deb; %s", command), graph);
    EXPECT_REFUSAL("echo damaged >cache/rdfbench/GO.sqlite; rdfbench convert go-human",
                   "GO.sqlite: file is not a database; delete the file");
}

SUITE(TEST(every_form_gives_the_graph_of_obo), TEST(owl_gets_the_ids_of_obo),
      TEST(a_run_remembers_as_obo), TEST(a_fault_in_json_is_named),
      TEST(json_is_skipped_and_repaired_by_the_value), TEST(an_escape_may_span_two_reads),
      TEST(gaf_maps_to_annotations), TEST(a_fault_in_gaf_is_named),
      TEST(annotations_without_their_terms_are_pointed_out), TEST(go_human_comes_from_its_packages))
