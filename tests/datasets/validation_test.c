#include "datasets/analysis/validation.h"
#include "tests/support/stores.h"

#define SCHEMA                                                                                     \
    ":B rdfs:subClassOf :A . :p rdfs:domain :A ; rdfs:range :A . :n rdfs:domain :A ; rdfs:range "  \
    "xsd:integer . :a a :A . :b a :B . "

static const struct {
    Constraint constraint;
    const char *keeps, *breaks;
    uint64_t violations;
} cases[] = {
    {C1_CLASS_AND_PROPERTY, ":C a rdfs:Class .", ":p a rdfs:Class .", 1},
    {C2_LITERAL_AS_NAME, ":C rdfs:subClassOf :A .", ":C rdfs:subClassOf \"A\" .", 1},
    {C3_DOMAIN_AND_RANGE, ":a rdfs:label \"built in\" .", ":q a rdf:Property .", 2},
    {C3_DOMAIN_AND_RANGE, ":p rdfs:domain :A .", ":p rdfs:domain :B .", 1},
    {C4_CLASS_CYCLE, ":C rdfs:subClassOf :A, :B .", ":A rdfs:subClassOf :B .", 2},
    {C5_PROPERTY_CYCLE, ":q rdfs:subPropertyOf :p ; rdfs:domain :A ; rdfs:range :A .",
     ":p rdfs:subPropertyOf :p .", 1},
    {C5_REFINEMENT, ":q rdfs:subPropertyOf :p ; rdfs:domain :B ; rdfs:range :A .",
     ":q rdfs:domain :B ; rdfs:range :A . :p rdfs:subPropertyOf :q .", 1},
    {C6_UNKNOWN_TYPE, ":c a rdf:Bag .", ":c a :Undeclared .", 1},
    {C7_MEMBERSHIP, ":c a rdf:Seq ; rdf:_1 :a .", ":a rdf:_1 :b .", 1},
    {C7_STATEMENT, ":b :p :b ; :n 1 .", ":untyped :p :a . :a :p \"text\" ; :n \"one\" .", 3},
};

static Validation validate(const char *more) {
    Graph graph = graph_of_turtle(format(SCHEMA "%s", more));
    const Validation validation = validation_of(&graph);
    graph_free(&graph);
    return validation;
}

static void each_constraint_is_kept_and_broken(void) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Validation kept = validate(cases[i].keeps), broken = validate(cases[i].breaks);
        CHECK_WHY(kept.violations == 0, "%s", cases[i].keeps);
        CHECK_WHY(broken.findings[cases[i].constraint].violations == cases[i].violations &&
                      broken.violations == cases[i].violations,
                  "%s", cases[i].breaks);
        validation_free(&kept);
        validation_free(&broken);
    }
}

static void the_command_reports_and_exits_1(void) {
    write_file("a.ttl", TURTLE_PREFIXES SCHEMA ":A rdfs:subClassOf :A .");
    EXPECT_EXIT("rdfbench validate a.ttl", 1, "<" EX "A> lies on a cycle");
    EXPECT_EXIT("rdfbench validate a.ttl", 1, "stricter than today's RDFS");
    EXPECT_EXIT("rdfbench validate --json a.ttl", 1, "\"valid\": false");
    EXPECT_EXIT("rdfbench inspect a.ttl", 0, "finds 1 violation");
}

SUITE(TEST(each_constraint_is_kept_and_broken), TEST(the_command_reports_and_exits_1))
