/* Bad statements: what is said of them, what --skip-errors loses, and what --repair keeps. */
#include "tests/support/stores.h"

#define XML(body)                                                                                  \
    "<r:RDF xmlns:r='" NS_RDF "' xmlns='x:' xmlns:x='x:' xml:base='x:d'>\n" body "</r:RDF>"
#define ABOUT(name, body) "<r:Description r:about='x:" name "'>" body "</r:Description>"
/* The statements around a fault must survive it. */
#define AROUND(property) XML(ABOUT("a", "<p>1</p>" property "<q>2</q>") ABOUT("z", "<p>3</p>"))
#define SURVIVORS(more) "a p \"1\"|a q \"2\"|" more "z p \"3\"|"
#define PREFIX "@prefix : <x:> .\n"

typedef struct {
    const char *file, *text;
    const char *message;  /* with its line */
    const char *skipping; /* the graph under --skip-errors, or NULL if that is no help */
    unsigned lost;
    const char *repairing; /* the graph under --repair, likewise */
} Case;

// clang-format off
static const Case cases[] = {
    {"a.nt", "<x:a> <x:p> <x:b c> .\n<x:z> <x:p> <x:z> .", ":1: an IRI cannot hold a space, as <x:b c> does (--repair", "z p z|", 1, "a p b%20c|z p z|"},
    {"a.nt", "<x:a> <x:p> <x:b>c> .", ":1: an IRI cannot hold '>'", "", 1, "a p b%3Ec|"},
    {"a.nt", "<x:a> <x:p> \"1\"^^<x:t|u> .", ":1: an IRI cannot hold '|'", "", 1, "a p \"1\"^^t%7Cu|"},
    {"a.nt", "<x:a> <x:p> <x:b\\u0020c> .", ":1: an IRI cannot hold a space", "", 1, "a p b%20c|"},
    {"a.nt", "<x:a> <x:p <x:b> .", ":1: the IRI <x:p lacks its '>'", "", 1},
    {"a.nt", "<x:a> <x:p> \"b\"@en_GB .", ":1: 'en_GB' is not a language tag", "", 1, "a p \"b\"@en-gb|"},
    {"a.nt", "<x:a> <x:p> \"b\"@en- .", ":1: 'en-' is not a language tag", "", 1},
    {"a.nt", "<x:a> <x:p> \"C:\\dos\" .", ":1: '\\d' is no escape", "", 1, "a p \"C:\\\\dos\"|"},
    {"a.nt", "<x:a> <x:p> \"\\uD83D\\uDE00\" .", ":1: the escape \\uD83D is half of a surrogate pair", "", 1, "a p \"😀\"|"},
    {"a.nt", "<x:a> <x:p> \"a \"b\" c\" .", ":1: an unescaped quote in the string \"a \"b\" c\"", "", 1},
    {"a.nt", "<a> <p> <b> .", ":1: <a> is a relative IRI, which N-Triples and N-Quads do not have (--format turtle", "", 1},
    {"a.nt", "<x:a> <x:p> <x:b>", ":1: the line ends before the final '.'", "", 1},
    {"a.nt", "<x:a> <x:p> <x:b> .\n<x:a> <x:p> 1 .", ":2: expected an object, not '1' (only --format turtle", "a p b|", 1},
    {"a.ttl", PREFIX ":a :p :b ;\n :q no:such, :c ;\n :r :d .", ":3: undefined prefix in 'no:such'; --skip-errors", "a p b|a q c|a r d|", 1},
    {"a.ttl", PREFIX "<x:a b> :p :b, [ :q :c ] .", ":2: an IRI cannot hold a space", "_ q c|", 2, "a%20b p b|a%20b p _|_ q c|"},
    {"a.ttl", PREFIX ":a :p \"b\"@ab2 ; :q :c .", ":2: 'ab2' is not a language tag", "a q c|", 1},
    {"a.ttl", PREFIX ":a :p \"a \"b\" c\" ;\n :q :c .", ":2: an unescaped quote", "a q c|", 1},
    {"a.ttl", PREFIX ":a :p \"It ends \". Really\" .\n:z :p :z .", ":2: a string is not closed", "z p z|", 2},
    {"a.ttl", PREFIX ":a :p \"one\n:b :p :c .\n:z :p :z .", ":2: a string is not closed on its line", "z p z|", 2},
    {"a.ttl", PREFIX ":a :p :b/c, :d .", ":2: ':b/c' has a character that a prefixed name cannot hold", "a p d|", 1},
    {"a.ttl", PREFIX ":a :p :St. Louis .\n:z :p :z .", ":2: 'Louis' is no term", "z p z|", 2},
    {"a.ttl", PREFIX ":a :p :b, :c\n:d :p :e .\n:z :p :z .", ":3: unexpected ':d' after ':c'; a '.', ';' or ',' may be missing", "z p z|", 3},
    {"a.ttl", PREFIX ":a :p ; :q :b .", ":2: unexpected ';' after ':p'", "", 2},
    {"a.ttl", PREFIX ":a :p :b", ":2: the statement is incomplete after ':b'", "", 1},
    {"a.ttl", PREFIX "<< :a :p :b >> :q :c .\n:z :p :z .", ":2: '<<' is RDF-star", "z p z|", 2},
    {"a.ttl", PREFIX ":a :p :b {| :q :c |} .\n:z :p :z .", ":2: '{|' is RDF-star", "z p z|", 2},
    {"a.ttl", PREFIX ":a :p :b\n@prefix : <x:n> .\n:z :p :z .", ":2: this statement lacks its final '.'", "nz np nz|", 1},
    {"a.ttl", PREFIX "@prefix : <x:a b> .\n:a :p :b .", ":2: an IRI cannot hold a space", "", 2, "a%20ba a%20bp a%20bb|"},
    {"a.ttl", "@base <x:a b/> .\n<a> <x:p> <x:b> .\n<x:z> <x:p> <x:z> .", ":1: an IRI cannot hold a space", "z p z|", 2, "a%20b/a p b|z p z|"},
    {"a.ttl", PREFIX ":a :p \"\"\"open .\n:b :p :c .", ":2: a long string starts here and never ends", NULL},
    {"a.ttl", PREFIX "@Prefix : <x:n> .\n:a :p :b .", ":2: '@Prefix' is neither @prefix", "", 2},
    {"a.ttl", PREFIX ":a :p :b\n:c :p :d\n:e :p :f .", ":3: unexpected ':c' after ':b'", "", 3},
    {"a.ttl", PREFIX ":a :p :O'Brien .", ":2: a string is not closed on its line: a quote is missing or unescaped, or a line break is not written as \\n (inside a prefixed name", "", 2},
    {"a.ttl", PREFIX ":a :p \u00a0 .", ":2: unexpected character U+00A0", "", 1},
    {"a.nt", "<x:a> <x:p> <x:b>,<x:c> .", ":1: expected the final '.', not ','", "", 1},
    {"a.obo", "[Term]\nid: http://a\nis_a B:1", ":3: 'is_a B' is no tag", "http://a accession \"http://a\"|http://a type term|", 1},
    {"a.rdf", AROUND("<r r:about='x:b'/>"), ":2: rdf:about cannot be an attribute here", SURVIVORS(""), 2},
    {"a.trig", PREFIX ":g { :a :p :b . :a :p . :a :p :c }", ":2: unexpected '.' after ':p'", "a p b|a p c|", 1},
    {"a.trig", PREFIX ":g { :a :p :b .\n", ":2: the file ends inside a graph", "a p b|", 1},
    {"a.obo", "[Term]\nid: http://a\n[Term\nid: http://b\nis_a: http://c", ":3: expected a stanza's name", "http://a accession \"http://a\"|http://a type term|", 3},
    {"a.obo", "[Term]\nid: http://a\nid: http://b\nis_a: http://c", ":3: a second id", "http://a accession \"http://a\"|http://a type term|", 2},
    {"a.rdf", XML("<C r:nodeID='_:n'><p>1</p><p><C r:about='x:b'/></p></C>" ABOUT("z", "<p r:nodeID='_:n'/>")), ":2: rdf:nodeID=\"_:n\" is no XML name", "b type C|", 4, "b type C|z p _|_ type C|_ p \"1\"|_ p b|"},
    {"a.rdf", XML("<C r:ID='i'/>\n<D r:ID='i'/><C r:ID='1 2'/>"), ":3: rdf:ID=\"i\" is used a second time (--repair", "d#i type C|", 2, "d#1%202 type C|d#i type C|d#i type D|"},
    {"a.rdf", AROUND("<p r:ID='1'>1</p>"), ":2: rdf:ID=\"1\" is no XML name", SURVIVORS(""), 4, "a p \"1\"|a q \"2\"|d#1 object \"1\"|d#1 predicate p|d#1 subject a|d#1 type Statement|z p \"3\"|"},
    {"a.rdf", AROUND("<r xml:lang='en_GB'>b</r>"), ":2: 'en_GB' is not a language tag", SURVIVORS(""), 1, SURVIVORS("a r \"b\"@en-gb|")},
    {"a.rdf", AROUND("<r x:s='&#1;'/>"), ":2: XML cannot hold the control character U+0001 (--repair", NULL, 0, "a p \"1\"|a q \"2\"|a r _|z p \"3\"|_ s \"\1\"|"},
    {"a.rdf", AROUND("<r>\f</r>"), ":2: XML cannot hold the control character U+000C", NULL, 0, SURVIVORS("a r \"\f\"|")},
    {"a.rdf", AROUND("<r>a & b</r>"), ":2: not well-formed XML: a bare '&'", NULL},
    {"a.rdf", AROUND("<r r:resource='x:b'>text</r>"), ":2: a property element has both text and rdf:resource", SURVIVORS(""), 1},
    {"a.rdf", AROUND("<r r:resource='x:b' r:nodeID='n'/>"), ":2: <r> names its node twice", SURVIVORS(""), 1},
    {"a.rdf", AROUND("<r>text<C r:about='x:b'/></r>"), ":2: a property element has both text and elements", SURVIVORS("b type C|"), 1},
    {"a.rdf", AROUND("<r><C r:about='x:b'/><C r:about='x:c'/></r>"), ":2: a property element holds a second node", SURVIVORS("a r b|b type C|c type C|"), 1},
    {"a.rdf", AROUND("<r r:parseType='Resource' x:s='1'/>"), ":2: a property element with rdf:parseType can have no", SURVIVORS(""), 1},
    {"a.rdf", AROUND("<r:li r:resource='x:b'><C r:about='x:c'/></r:li><r:li>b</r:li>"), ":2: a property element that holds a node", "a _2 \"b\"|" SURVIVORS("c type C|"), 1},
    {"a.rdf", AROUND("<r:Description/>"), ":2: rdf:Description cannot be a property element", SURVIVORS(""), 1},
    {"a.rdf", AROUND("<no:r>b</no:r>"), ":2: the prefix 'no:' is not declared", SURVIVORS(""), 1},
    {"a.rdf", AROUND("<r r:resource='x:b' note='n'/>"), ":2: 'note' has no namespace", SURVIVORS("a r b|"), 1},
    {"a.rdf", XML("<C r:aboutEach='#bag'><p>1</p></C><C r:about='x:z'/>"), ":2: rdf:aboutEach was removed", "z type C|", 2},
};
// clang-format on

#define BRIEFLY                                                                                    \
    " | sed -E 's/<(x:|http:[^#>]*#)?([^>]*)>/\\2/g; s/_:[^ ]*/_/g; s/ \\.$//' | tr '\\n' '|'"

static void check_flag(const Case *fault, const char *flag, const char *graph, const char *notice) {
    const Shell got = shell("rdfbench convert %s %s" BRIEFLY, flag, fault->file);
    CHECK_WHY(graph ? got.status == 0 && text_equal(got.out, graph) && strstr(got.err, notice)
                    : got.status == 2,
              "%s on\n%s\ngave %s and said %s", flag, fault->text, got.out, got.err);
}

static void each_fault_is_named_skipped_and_repaired(void) {
    for (const Case *fault = cases; fault < cases + COUNT_OF(cases); fault++) {
        write_file(fault->file, fault->text);
        EXPECT_REFUSAL(format("rdfbench convert %s", fault->file),
                       format("%s%s", fault->file, fault->message));
        check_flag(fault, "--skip-errors", fault->skipping,
                   format("skipped %u bad statement", fault->lost));
        check_flag(fault, "--repair", fault->repairing, "repaired damage in the data: ");
    }
}

static void what_the_libraries_misread_is_read_right(void) {
    static const char *const files[][3] = {
        {"a.ttl", PREFIX ":a :p 42.", "a p \"42\"^^integer|"},
        {"a.ttl", PREFIX ":a :p \"\"\"b\"\\u00e9\"\"\" .", "a p \"b\\\"é\"|"},
        {"a.ttl", "@prefix true: <x:> . true:a true:p true:b, \"1\" ^^ true:t .",
         "a p \"1\"^^t|a p b|"},
        {"data", "<x:a> <x:p> <x:b> .\n<x:a> <x:p> <x:c>,<x:d> .\n<x:a> <x:p> <x:b> .",
         "a p b|a p c|a p d|"},
        {"a.nt", "<x:a> <x:p> <x:b> .\n\xef\xbb\xbf<x:a> <x:p> <x:c> .", "a p b|a p c|"},
        {"a.ttl", "PREFIX\n: <x:>\n<x:a> <x:p> <x:b> .", "a p b|"},
        {"a.nq", "<x:a><x:p>_:b _:g.#c", "a p _|"},
        {"a.rdf", XML("<r:Description r:about='x:a' x:p=' b  c&#10;' xml:lang='fr'/>"),
         "a p \" b  c\\n\"@fr|"},
        {"a.rdf",
         XML("<C xml:base='http://e.org' r:about=''><p xml:base='?q' r:resource='#f'/></C>"),
         "http://e.org type C|http://e.org p f|"},
        {"a.rdf", XML("<C r:about=' x:a '/>"), "a type C|"},
        {"a.rdf", XML("\n" ABOUT("a", "<p><![CDATA[b\r\nc]]></p>")), "a p \"b\\nc\"|"},
        {"a.rdf",
         "<!DOCTYPE r:RDF [<!ENTITY e '<p>1</p>'>]>" XML(ABOUT("a", "&e;") ABOUT("b", "&e;")),
         "a p \"1\"|b p \"1\"|"},
        {"a.obo", "[Term]\nid: A\ndef: \"a \"b\" c\" [D:1 \"e\"]",
         "A accession \"A\"|A definition \"a \\\"b\\\" c\"|A type term|"},
        {"a.xml",
         "<go xmlns:r='" NS_RDF
         "'><r:RDF xml:lang='fr'><term r:about='x:a'><name>b</name></term></r:RDF></go>",
         "a name \"b\"@fr|a type term|"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_file(files[i][0], files[i][1]);
        EXPECT_OUTPUT(format("rdfbench convert %s" BRIEFLY, files[i][0]), files[i][2]);
    }
    write_file("a.rdf", XML(ABOUT("a", "<p r:parseType='Literal'><b xml:lang='fr' x:t=' a  \"' "
                                       "id='1'><?i j?><!--k--><x:i/></b>&gt;</p>")));
    EXPECT_OUTPUT("rdfbench query -q 'path <x:p>' a.rdf",
                  "\"<b xmlns=\\\"x:\\\" xmlns:x=\\\"x:\\\" id=\\\"1\\\" xml:lang=\\\"fr\\\" "
                  "x:t=\\\" a  &quot;\\\">"
                  "<?i j?><!--k--><x:i></x:i></b>&gt;\"^^" RDF("XMLLiteral") "\n");
    EXPECT_EXIT(
        "echo '<x:g> { <x:a> <x:p> 1 . <x:a> <x:p> 2 . } { <x:a> <x:p> 3 }' | rdfbench convert -",
        0, "dropped the graph names of 2 statements");
}

static void repairs_are_counted_and_recorded(void) {
    write_file("a.ttl", PREFIX ":a :p <x:b c>, <x:d|e>, \"\\q\"@en_GB .");
    EXPECT_EXIT("rdfbench convert --repair a.ttl", 0,
                "2 IRIs percent-encoded, 1 stray backslashes kept as text, 1 language tags given "
                "'-' for '_'");
    EXPECT_OUTPUT("rdfbench run --repair -w none -b flat --no-plot -o out a.ttl >log; grep -oE "
                  "'\"repairs\":[0-9]+|--repair' out/results.json | sort",
                  "\"repairs\":4\n--repair\n");
}

static void what_a_user_may_expect_is_pointed_out(void) {
    write_file("a.obo", "[Term]\nid: A\nis_a: B\n");
    write_file("a.ttl", TURTLE_PREFIXES ":a <" NS_SKOS "broader> :b ; owl:imports :core .");
    write_file("core.ttl", TURTLE_PREFIXES ":core a owl:Ontology . :c rdfs:subClassOf :d .");
    EXPECT_OUTPUT("rdfbench inspect --json a.obo 2>&1 >/dev/null | grep -o -- '--sub.*'",
                  "--subclass-predicate go:is_a\n");
    EXPECT_OUTPUT(
        "rdfbench run --quick --no-plot -b flat a.ttl 2>&1 >/dev/null | grep -o -- '--sub.*'",
        "--subclass-predicate skos:broader\n");
    EXPECT_EXIT("rdfbench convert a.ttl", 0,
                "owl:imports is not followed; to include <" EX "core>");
    EXPECT_OUTPUT("{ rdfbench inspect a.ttl core.ttl; rdfbench inspect --subclass-predicate "
                  "go:is_a a.obo; } 2>&1 >/dev/null",
                  "");
    EXPECT_REFUSAL("echo 'SELECT * { ?s ?p ?o }' >q.list; rdfbench run -w q.list a.ttl",
                   "q.list:1: this is a query, and not a list of templates; name its file .rq");
}

SUITE(TEST(each_fault_is_named_skipped_and_repaired),
      TEST(what_the_libraries_misread_is_read_right), TEST(repairs_are_counted_and_recorded),
      TEST(what_a_user_may_expect_is_pointed_out))
