/* Values at their edges: in the evaluator against known results, and in the engines against it. */
#include "tests/support/stores.h"

#define TYPED(text, type) "\"" text "\"^^" XSD(type)
#define YES TYPED("true", "boolean")
#define NO TYPED("false", "boolean")

static void expressions_have_their_values(void) {
    static const char *const cases[][2] = {
        {"9223372036854775807 + 1", TYPED("9223372036854775808", "integer")},
        {"0.1 + 0.2", TYPED("0.3", "decimal")},
        {"-1 / 3", TYPED("-0.333333333333333333333333", "decimal")},
        {"1 / 0", ""},
        {"-1e0 / 0", TYPED("-INF", "double")},
        {"xsd:float(0.1) * 1", TYPED("1.0E-1", "float")},
        {"ROUND(-2.5)", TYPED("-2.0", "decimal")},
        {"xsd:integer(-2.9e0)", TYPED("-2", "integer")},
        {"xsd:string(1e7)", "\"1.0E7\""},
        {"10000000000000000001 > 10000000000000000000", YES},
        {"isNumeric('128'^^xsd:byte)", NO},
        {"'NaN'^^xsd:double != 'NaN'^^xsd:double", YES},
        {"'2001-01-01T01:00:00+02:00'^^xsd:dateTime < '2000-12-31T23:30:00Z'^^xsd:dateTime", YES},
        {"'2001-02-29'^^xsd:date < '2002-01-01'^^xsd:date", ""},
        {"xsd:date('2001-02-03T04:05:06Z'^^xsd:dateTime)", TYPED("2001-02-03Z", "date")},
        {"'a'@en < 'b'@en", ""},
        {"UCASE('größe'@de)", "\"GRÖSSE\"@de"},
        {"SUBSTR('a\\u0000遺b', 2, 2)", "\"\\u0000遺\""},
        {"REPLACE('a.b', '.', '$0', 'q')", "\"a$0b\""},
        {"REPLACE('ab', '(a)|(x)', '[$1$2\\\\$]')", "\"[a$]b\""},
        {"REPLACE('ab', 'x*', '-')", ""},
        {"REGEX('a#b', 'a #c', 'x')", NO},
        {"REGEX('a', '(')", ""},
    };
    Graph graph = graph_of_turtle(":a :b :c .");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK_TEXT(answer_of(&graph, format("sparql SELECT (%s AS ?x) {}", cases[i][0])),
                   cases[i][1]);
    graph_free(&graph);
}

static void the_engines_compare_as_the_evaluator_does(void) {
    Graph graph = graph_of_turtle(
        ":s :v :iri, [], 'a', 'ab', 'a'@en, 'b'@en, 'ab'@de, '', 'a'^^:unknown, 'b'^^:unknown, "
        "true, '0'^^xsd:boolean, "
        "'no'^^xsd:boolean, 1, 01, +1, 1.0, 1e0, 0.1, 0.1e0, '0.1'^^xsd:float, -0.0e0, 0, "
        "16777217, '16777216'^^xsd:float, "
        "10000000000000000000, 10000000000000000001, 1e400, 1e-400, '1e39'^^xsd:float, 1e99999, "
        "'INF'^^xsd:double, "
        "'-INF'^^xsd:float, 'NaN'^^xsd:double, 'x'^^xsd:integer, ''^^xsd:integer, '1'^^xsd:byte, "
        "'128'^^xsd:byte, "
        "'0'^^xsd:positiveInteger, '2000-02-29'^^xsd:date, '1900-02-29'^^xsd:date, "
        "'2000-02-29Z'^^xsd:date, "
        "'2000-03-00'^^xsd:date, '-0044-03-15+01:30'^^xsd:date, '12345-01-01'^^xsd:date, "
        "'2000-01-01T00:00:00'^^xsd:dateTime, "
        "'1999-12-31T24:00:00'^^xsd:dateTime, '1999-12-31T24:00:01'^^xsd:dateTime, "
        "'2000-01-01T14:00:00Z'^^xsd:dateTime, "
        "'2000-01-01T14:00:00.50Z'^^xsd:dateTime, '2000-01-01T13:30:00.5-00:30'^^xsd:dateTime .");
    static const char *const tests[] = {"?a = ?b",
                                        "?a != ?b",
                                        "?a < ?b",
                                        "!(?a <= ?b)",
                                        "!CONTAINS(?a, ?b)",
                                        "STRSTARTS(STR(?a), LANG(?b))",
                                        "!(isIRI(?a) || isBlank(?b) || sameTerm(?a, :absent))"};
    const char *lines = "";
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        lines = format("%ssparql SELECT ?a ?b { :s :v ?a, ?b FILTER(%s) }\n", lines, tests[i]);
    Workload workload = workload_of(&graph, lines);
    Stores stores;
    stores_open(&stores, "flat,flat-ids", "sqlite,postgres");
    stores_check(&stores, &graph, &workload, (BackendOptions){0}, "values");
    stores_close(&stores);
    workload_free(&workload);
    graph_free(&graph);
}

SUITE(TEST(expressions_have_their_values), TEST(the_engines_compare_as_the_evaluator_does))
