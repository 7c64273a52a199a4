/* Any right answer passes, and no wrong one. */
#include "datasets/values/number.h"
#include "tests/support/stores.h"

#define DATA ":a :n 1 . :b :n 2 . :c :n 2 . :d :n 3 . :a :t 'x', 'y' ."

/* Rows have spaces between them, and are a letter for a resource, a number, or else 'text. */
static bool passes(const char *query, bool is_foreign, const char *rows) {
    Graph graph = graph_of_turtle(DATA);
    Workload workload = workload_of(&graph, format("sparql %s", query));
    Expectation expectation =
        expectation_of(&graph, workload.items, (Examinee){is_foreign, false, 0});
    Strings given = {0};
    strings_split(&given, rows, ' ');
    Trial trial;
    trial_begin(&trial, &expectation, NULL);
    for (size_t i = 0; i < given.count; i++) {
        const char *row = given.items[i];
        const Text term =
            text_of(char_is_letter(*row) ? format("<" EX "%s>", row)
                    : *row == '\''       ? format("\"%s", row + 1)
                                         : format("\"%s" TERM_ANNOTATION_MARK XSD("%s"), row,
                                            strchr(row, '.') ? "decimal" : "integer"));
        sink_row(&trial.sink, &term, 1);
    }
    const bool is_right = trial_end(&trial);
    strings_free(&given);
    expectation_free(&expectation);
    workload_free(&workload);
    graph_free(&graph);
    return is_right;
}

/* The answers have '|' between them. */
static void check_answers(const char *query, bool is_foreign, const char *right,
                          const char *wrong) {
    for (int kind = 0; kind < 2; kind++) {
        Strings answers = {0};
        strings_split(&answers, kind ? right : wrong, '|');
        for (size_t i = 0; i < answers.count; i++)
            CHECK_WHY(passes(query, is_foreign, answers.items[i]) == kind, "%s: %s", query,
                      answers.items[i]);
        strings_free(&answers);
    }
    CHECK_WHY(!passes(query, is_foreign, ""), "%s: no rows", query);
}

static void order_is_checked_but_for_ties(void) {
    check_answers("SELECT ?s { ?s :n ?n }", false, "a b c d|d c b a", "a b c|a b c d d");
    check_answers("SELECT ?s { ?s :n ?n } ORDER BY ?n", false, "a b c d|a c b d",
                  "b a c d|a b d c|a b b d|a b c|a b c d a");
    check_answers("SELECT ?n { ?s :n ?n } ORDER BY DESC(?s)", false, "3 2 1", "3 2 2 1|1 2 3|3 1");
    check_answers("SELECT ?o { :a ?p ?o } ORDER BY ?o", false, "1 'x 'y|'x 'y 1", "1 'x");
}

static void a_limit_may_cut_a_tie_anywhere(void) {
    check_answers("SELECT ?s { ?s :n ?n } ORDER BY ?n LIMIT 2", false, "a b|a c",
                  "b c|a d|b a|a|a b c");
    check_answers("SELECT ?s { ?s :n ?n } ORDER BY ?n OFFSET 2", false, "b d|c d", "a d|b c|d c");
    check_answers("SELECT ?s { ?s :n ?n } LIMIT 2", false, "a b|d a", "a a|a e|a|a b c");
    check_answers("SELECT ?n { ?s :n ?n } LIMIT 2", false, "2|1 3|2 1", "4|1 2 3|1|2 2");
    check_answers("SELECT ?s { ?s :n ?n } ORDER BY RAND() LIMIT 1", false, "a|d", "e|a b");
}

static void only_a_foreign_store_may_compute_otherwise(void) {
    const char *third = "SELECT (SUM(?n) / 3 AS ?x) { ?s :n ?n }",
               *joined = "SELECT (GROUP_CONCAT(?t; SEPARATOR='-') AS ?x) { ?s :t ?t }";
    check_answers(third, true, "2.6666667|2.666666666666666667", "2.6666|a");
    check_answers(third, false, "2.666666666666666666666666", "2.6666667");
    check_answers("SELECT (SUM(?n) * 10000000 AS ?x) { ?s :n ?n }", true, "80000000|80000000.0",
                  "80000001");
    check_answers(joined, true, "'x-y|'y-x", "'x|'x-x");
    check_answers(joined, false, "'x-y", "'y-x");
    check_answers("SELECT (SAMPLE(?s) AS ?x) { ?s :n ?n }", true, "a|d", "a d");
    check_answers("SELECT (RAND() AS ?x) { :a :n ?n }", false, "0.25", "0.25 0.5");
}

SUITE(TEST(order_is_checked_but_for_ties), TEST(a_limit_may_cut_a_tie_anywhere),
      TEST(only_a_foreign_store_may_compute_otherwise))
