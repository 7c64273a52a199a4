#include "base/files.h"
#include "tests/fuzz/targets.h"
#include "tests/support/stores.h"

#define SHORT                                                                                      \
    " | sed -E 's|<http://www.geneontology.org/(dtds/go.dtd\\|go)#|<|g; "                          \
    "s|<http://www.w3.org/[^#]*#|<|g; s|http://dmoz.org/(rdf/)?||g; "                              \
    "s|http://purl.org/dc/elements/1.1/|dc:|g'"
#define RDF_START "<r:RDF xmlns:r=\"" NS_RDF "\" xmlns=\"x:\">"
#define CORPUS "\"$SOURCE\"/tests/corpus"

static void obo_maps_to_the_go_vocabulary(void) {
    EXPECT_OUTPUT("rdfbench convert " CORPUS "/obo/good-terms.obo" SHORT,
                  "<http://example.org/two> <accession> \"http://example.org/two\" .\n"
                  "<http://example.org/two> <is_a> <T:1> .\n"
                  "<http://example.org/two> <part_of> <T:1> .\n"
                  "<http://example.org/two> <type> <term> .\n"
                  "<T:1> <accession> \"T:1\" .\n"
                  "<T:1> <comment> \"long line\" .\n"
                  "<T:1> <dbxref> _:b1 .\n"
                  "<T:1> <definition> \"Says \\\"hi\\\".\\nTwice.\" .\n"
                  "<T:1> <name> \"root {a}\" .\n"
                  "<T:1> <synonym> \"alias\" .\n"
                  "<T:1> <type> <term> .\n"
                  "_:b1 <database_symbol> \"DB:2\" .\n"
                  "_:b1 <reference> \"ref\" .\n");
    EXPECT_EXIT("rdfbench convert " CORPUS "/obo/good-terms.obo", 0,
                "lacks: import, is_obsolete, [Typedef]");
    write_file("chemical.obo", "[Term]\nid: C:1\nname: 2-{[4-(x)]}oxy {N}\n");
    EXPECT_EXIT("rdfbench convert chemical.obo", 0, "\"2-{[4-(x)]}oxy {N}\"");
    EXPECT_REFUSAL("rdfbench convert " CORPUS "/obo/bad-quote.obo",
                   "bad-quote.obo:3: unterminated quoted string");
}

static void a_go_dump_is_repaired_without_loss(void) {
    EXPECT_OUTPUT(
        "rdfbench convert --base x:/a/b " CORPUS "/go/good-terms.xml" SHORT,
        "<x:/a/b#T:1> <dbxref> _:b1 .\n<x:/a/b#T:1> <dbxref> _:b2 .\n<x:/a/b#T:1> <isa> <x:/T%200> "
        ".\n"
        "<x:/a/b#T:1> <n_associations> \"3\" .\n<x:/a/b#T:1> <name> \"a & b < c \001 &\" .\n"
        "<x:/a/b#T:1> <type> <term> .\n_:b1 <reference> \"<x>\" .\n");
    EXPECT_REFUSAL("rdfbench convert " CORPUS "/go/bad-truncated.xml", "truncated");
}

static void an_odp_dump_maps_as_in_rdfsuite(void) {
    EXPECT_OUTPUT("rdfbench convert " CORPUS "/odp/good-dump.rdf" SHORT
                  " | grep -Ev '<(Class|Property|domain|range)>'",
                  "<http://a.example/> <dc:description> \"]]> &nbsp; \033\" .\n"
                  "<http://a.example/> <type> <Top/A%20b> .\n"
                  "<http://a.example/?a=1&b=%222%22> <type> <Top/A%20b> .\n"
                  "<Top/A%20b/C> <subClassOf> <Top/A%20b> .\n"
                  "<Top/A%20b> <altlang> <Top/W> .\n<Top/A%20b> <catid> \"1\" .\n<Top/A%20b> "
                  "<editor> \"ed\" .\n"
                  "<Top/A%20b> <newsGroup> <news:x> .\n<Top/A%20b> <related> <Top/D> "
                  ".\n<Top/A%20b> <symbolic> <Top/E> .\n"
                  "<Top/A%20b> <dc:title> \"A\" .\n<Top/E> <alias> \"See\" .\n");
    EXPECT_OUTPUT(
        "rdfbench convert " CORPUS "/odp/good-dump.rdf 2>&1 >/dev/null | grep -c repaired", "1\n");
    EXPECT_OUTPUT("rdfbench query -q 'range odp:related' " CORPUS "/odp/good-dump.rdf" SHORT,
                  "<Class>\n");
    EXPECT_EXIT("sed 's/>A</>A\\xe9\\x93\\x00</' " CORPUS "/odp/good-dump.rdf | rdfbench convert -",
                0, "\"Aé“\\u0000\"");
    EXPECT_REFUSAL("head -n 5 " CORPUS "/odp/good-dump.rdf | rdfbench convert --skip-errors -",
                   "truncated");
}

static void terms_keep_their_spelling(void) {
    write_file("a.nt",
               "<x:s> <x:p> \"a\\u0000\\u0001\\\\n\\t\"@EN-gb .\n<x:s> <x:p> \"400.000\"^^<" NS_XSD
               "integer> .\n"
               "<x:s> <x:p> \"s\"^^<" NS_XSD "string> .\n<x:s> <x:p> \"s\" .");
    EXPECT_OUTPUT(
        "rdfbench convert a.nt",
        "<x:s> <x:p> \"400.000\"^^<" NS_XSD
        "integer> .\n<x:s> <x:p> \"a\\u0000\001\\\\n\\t\"@en-gb .\n<x:s> <x:p> \"s\" .\n");
    EXPECT_REFUSAL("echo '<x:s> <x:p> \"\\uD800\" .' | rdfbench convert -", "surrogate");
}

static void blank_nodes_stay_apart(void) {
    write_file("a.ttl", "@prefix : <x:> . _:B1 :p _:b1, [], _:BB1 .");
    EXPECT_OUTPUT("rdfbench convert a.ttl",
                  "_:B1 <x:p> _:BB1 .\n_:B1 <x:p> _:b1 .\n_:B1 <x:p> _:b2 .\n");
    EXPECT_OUTPUT("rdfbench convert a.ttl a.ttl | wc -l", "6\n");
    EXPECT_OUTPUT("rdfbench query -q 'path <http://example.org/q>' " CORPUS
                  "/detect/good-entities.rdf | wc -l",
                  "2\n");
}

/* A stored run knows its data by a digest, which covers these names. They are those of 1.0.0. */
static void blank_nodes_are_named_in_the_order_of_their_statements(void) {
    write_file("a.rdf", RDF_START "<r:Description><p>1</p></r:Description>"
                                  "<r:Description r:nodeID=\"b1\"><p>2</p></r:Description>"
                                  "<r:Description r:nodeID=\"n\"><p>3</p></r:Description></r:RDF>");
    EXPECT_OUTPUT("cp a.rdf b.rdf && rdfbench convert a.rdf b.rdf",
                  "_:b1 <x:p> \"1\" .\n_:b2 <x:p> \"2\" .\n_:b3 <x:p> \"1\" .\n"
                  "_:b4 <x:p> \"2\" .\n_:b5 <x:p> \"3\" .\n_:n <x:p> \"3\" .\n");
}

static void an_error_names_its_line(void) {
    write_file("a.ttl", "@prefix : <x:> .\n:a :p :b ;\n   :q no:such ;\n   :r :c .\n:d :p \"ok\" "
                        ".\n:e :p \"open .\n:f :p :g .\n");
    EXPECT_REFUSAL("rdfbench convert a.ttl", "a.ttl:3: undefined prefix in 'no:such'");
    EXPECT_OUTPUT(
        "rdfbench convert --skip-errors a.ttl",
        "<x:a> <x:p> <x:b> .\n<x:a> <x:r> <x:c> .\n<x:d> <x:p> \"ok\" .\n<x:f> <x:p> <x:g> .\n");
    EXPECT_EXIT("rdfbench convert --skip-errors a.ttl", 0, "skipped a.ttl:6:");
    EXPECT_OK("{ echo '<x:s> <x:p> <x:o> .'; for i in {1..50}; do echo '<x:s> <x:p> <a b> .'; "
              "done; } >b.nt");
    EXPECT_REFUSAL("rdfbench run -o out b.nt", "b.nt:2:");
    EXPECT_OK("test ! -e out");
    EXPECT_OUTPUT("rdfbench run --skip-errors -w none -b flat --no-plot -o out b.nt 2>&1 | grep -c "
                  "skipped; grep -o '\"skipped\":[0-9]*' out/results.json",
                  "6\n\"skipped\":50\n");
    write_file("c.rdf", RDF_START
               "\n<C r:about=\"x:s\">\n<p r:resource=\"x:o\" r:nodeID=\"n\"/></C></r:RDF>");
    EXPECT_REFUSAL("rdfbench convert c.rdf", "c.rdf:3:");
    EXPECT_REFUSAL("head -n 2 c.rdf | rdfbench convert --skip-errors -", "truncated");
}

static void reading_opens_nothing_else(void) {
    write_file("secret", "<!ENTITY leak \"SECRET\">");
    write_file("general.rdf", "<!DOCTYPE r:RDF [<!ENTITY e SYSTEM \"secret\">]>" RDF_START
                              "<C><p>&e;</p></C></r:RDF>");
    write_file("parameter.rdf", "<!DOCTYPE r:RDF [<!ENTITY % e SYSTEM \"secret\"> %e;]>" RDF_START
                                "<C><p>&leak;</p></C></r:RDF>");
    write_file("subset.rdf",
               "<!DOCTYPE r:RDF SYSTEM \"secret\">" RDF_START "<C><p>&leak;</p></C></r:RDF>");
    EXPECT_REFUSAL("rdfbench convert general.rdf", "'e' is external");
    EXPECT_REFUSAL("rdfbench convert parameter.rdf", "'e' is external");
    EXPECT_REFUSAL("rdfbench convert subset.rdf", "leak");
}

static void limits_give_a_refusal(void) {
    EXPECT_REFUSAL("{ echo '<!DOCTYPE r:RDF [<!ENTITY e0 \"xxxxxxxxxx\">'; for i in {1..9}; do "
                   "echo \"<!ENTITY e$i '$(printf \"&e$((i-1));%.0s\" {1..10})'>\"; done;"
                   "echo ']>" RDF_START
                   "<C><p>&e9;</p></C></r:RDF>'; } >laughs.rdf; rdfbench convert laughs.rdf",
                   "expands past the limit");
    EXPECT_REFUSAL(
        "{ echo \"<!DOCTYPE r:RDF [<!ENTITY e '$(printf 'x%.0s' {1..60000})'>]>\"; echo '" RDF_START
        "<C><p>'; printf '&e;%.0s' {1..9000}; } >wide.rdf; rdfbench convert wide.rdf",
        "entities expand the file");
    EXPECT_REFUSAL(
        "{ echo '<x:s> <x:p>'; printf '(%.0s' {1..100000}; } >deep.ttl; rdfbench convert deep.ttl",
        "nesting is deeper");
    EXPECT_REFUSAL("{ echo '" RDF_START
                   "'; printf '<C><p>%.0s' {1..5000}; } >deep.rdf; rdfbench convert deep.rdf",
                   "nesting is deeper");
    EXPECT_REFUSAL("{ printf '<x:s> <x:p> \"'; head -c 9000000 /dev/zero | tr '\\0' x; echo '\" "
                   ".'; } >long.nt; rdfbench convert long.nt",
                   "long.nt:1: a term is longer");
}

/* A name that starts with "good" must be accepted, and one with "bad" refused. */
static void the_fuzz_corpus_replays(void) {
    Strings files = {0};
    Error error;
    const char *corpus = format("%s/tests/corpus/", getenv("SOURCE"));
    REQUIRE(folder_list_files(corpus, &files, &error) && files.count > 10, error.message);
    for (size_t i = 0; i < files.count; i++) {
        const char *below = files.items[i] + strlen(corpus),
                   *target = format("%.*s", (int)strcspn(below, "/"), below);
        Buffer content = {0};
        REQUIRE(file_read(files.items[i], &content, &error), error.message);
        CHECK_WHY(fuzz_run(target, text_of_buffer(&content)) == (strstr(below, "/good") != NULL),
                  "%s", below);
        for (size_t length = 0; length < content.length;
             length += 7) /* for the sanitizers to watch */
            fuzz_run(target, (Text){content.data, length});
        buffer_free(&content);
    }
    strings_free(&files);
}

SUITE(TEST(obo_maps_to_the_go_vocabulary), TEST(a_go_dump_is_repaired_without_loss),
      TEST(an_odp_dump_maps_as_in_rdfsuite), TEST(terms_keep_their_spelling),
      TEST(blank_nodes_stay_apart), TEST(blank_nodes_are_named_in_the_order_of_their_statements),
      TEST(an_error_names_its_line), TEST(reading_opens_nothing_else), TEST(limits_give_a_refusal),
      TEST(the_fuzz_corpus_replays))
