/* The failing inputs that come with the real data, and their right results. */
#include "tests/support/suite.h"

#define IN_FAULTS "cd \"$SHARED/faults\" && "

static void each_gives_its_expected_graph(void) {
    suite_needs_shared_data();
    EXPECT_OUTPUT(IN_FAULTS
                  "for e in *.expected; do case $e in skip-*) continue;; iri-*) flag=--repair;; *) "
                  "flag=;; esac;"
                  "rdfbench convert $flag ${e%.expected} | diff - <(sort $e) || echo $e; done",
                  "");
    EXPECT_OUTPUT(
        IN_FAULTS
        "for f in tight.nq utf8.zip long.nt.zst hidden.tar; do rdfbench convert $f | wc -l; done",
        "3\n2\n3\n3\n");
}

/* What --repair keeps is all that the file states, so anything beyond it would be invented. */
static void skipping_keeps_the_rest_and_invents_nothing(void) {
    suite_needs_shared_data();
    EXPECT_OUTPUT(
        IN_FAULTS
        "for f in skip-*.rdf; do comm -13 <(rdfbench convert --skip-errors $f) <(sort $f.expected);"
        "comm -23 <(rdfbench convert --skip-errors $f) <(rdfbench convert --repair $f); done",
        "");
    EXPECT_OUTPUT(IN_FAULTS "for f in skip-*.rdf control-char.rdf; do rdfbench convert --repair $f "
                            "2>&1 | grep -cE '^[<_]|repaired.* 1 '; done",
                  "5\n5\n8\n5\n3\n");
}

static void damage_and_bad_syntax_are_named(void) {
    static const char *const refusals[][2] = {
        {"flip.tar.gz", "damaged"},          {"multi-bad.nt.bz2", "damaged"},
        {"multi-cut.nt.bz2", "truncated"},   {"badhdr.zip", "damaged"},
        {"msg-lang.nt", "language tag"},     {"msg-lang.ttl", "language tag"},
        {"msg-quote.nt", "unescaped quote"}, {"msg-relative.nt", "relative IRI"},
        {"msg-star.ttl", "RDF-star"}};
    suite_needs_shared_data();
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        EXPECT_REFUSAL(format(IN_FAULTS "rdfbench convert %s", refusals[i][0]), refusals[i][1]);
}

SUITE(TEST(each_gives_its_expected_graph), TEST(skipping_keeps_the_rest_and_invents_nothing),
      TEST(damage_and_bad_syntax_are_named))
