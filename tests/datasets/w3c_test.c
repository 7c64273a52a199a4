/* The W3C's RDF 1.1 suites, read with the format and base that each case prescribes. */
#include "datasets/dataset.h"
#include "tests/support/stores.h"

static bool read_case(const char *path, const char *syntax, Dataset *dataset) {
    DataOptions options = {.format = syntax,
                           .base = format("https://w3c.github.io/rdf-tests/rdf/rdf11/%s", path)};
    strings_add(&options.sources, "w3c/%s", path);
    const bool ok = dataset_load(&options, dataset, &(Error){0});
    data_options_free(&options);
    return ok;
}

static bool passes(const char *kind, const char *input, const char *expected) {
    const char *syntax = text_ends(input, ".nt")     ? "ntriples"
                         : text_ends(input, ".nq")   ? "nquads"
                         : text_ends(input, ".ttl")  ? "turtle"
                         : text_ends(input, ".trig") ? "trig"
                                                     : "rdfxml";
    Dataset got, wanted = {0};
    bool ok = read_case(input, syntax, &got) != text_equal(kind, "reject");
    if (ok && text_equal(kind, "equal"))
        ok = read_case(expected, "nquads", &wanted) &&
             shape_digest(&got.graph) == shape_digest(&wanted.graph);
    dataset_free(&got);
    dataset_free(&wanted);
    return ok;
}

static void check_cases(const char *list, size_t count) {
    Strings lines = {0};
    strings_split(&lines, list, '\n');
    CHECK_WHY(lines.count == count, "%zu cases", lines.count);
    for (size_t i = 0; i < lines.count; i++) {
        char *rest = lines.items[i];
        const char *kind = strsep(&rest, "\t"), *input = strsep(&rest, "\t");
        REQUIRE(input && rest, kind);
        CHECK_WHY(passes(kind, input, rest), "%s %s", kind, input);
    }
    strings_free(&lines);
}

static void triples_turtle_and_xml(void) {
    suite_needs_shared_data();
    check_cases(shell("tar xf \"$SHARED/w3c.tar.xz\" && cat w3c/cases.tsv").out, 549);
}

static void quads_and_trig(void) {
    suite_needs_shared_data();
    write_file("cases.awk", "/^ *#/ { next }\n"
                            "/rdft:Test/ { flush(); kind = /Negative/ ? \"reject\" : /Eval/ ? "
                            "\"equal\" : \"accept\" }\n"
                            "/mf:action/ { split($0, part, /[<>]/); input = part[2] }\n"
                            "/mf:result/ { split($0, part, /[<>]/); result = part[2] }\n"
                            "function flush() { if (input) print kind \"\\t\" folder \"/\" input "
                            "\"\\t\" folder \"/\" result; input = \"\" }\n"
                            "END { flush() }\n");
    check_cases(shell("tar xf \"$SHARED/w3c.tar.xz\" && for f in rdf-n-quads rdf-trig; do awk -v "
                      "folder=$f -f cases.awk w3c/$f/manifest.ttl; done")
                    .out,
                443);
}

SUITE(TEST(triples_turtle_and_xml), TEST(quads_and_trig))
