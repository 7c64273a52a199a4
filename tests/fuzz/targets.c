#include "tests/fuzz/targets.h"

#include "backends/sql/split.h"
#include "datasets/analysis/advice.h"
#include "datasets/input/decode.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/owl_as_obo.h"
#include "workloads/checking/expectation.h"
#include "workloads/languages/languages.h"

/* Whatever was read must be valid text, or it could not be stored or printed. */
static void insist_on_valid_terms(const Graph *graph) {
    for (size_t i = 0; i < graph->term_count; i++)
        if (utf8_valid_length(graph->terms[i]) != graph->terms[i].length ||
            strlen(graph->terms[i].data) != graph->terms[i].length)
            abort();
}

static void map_owl(Reading *reading) {
    Graph owl = builder_finish(&reading->builder);
    owl_as_obo(&owl, reading);
    graph_free(&owl);
}

static bool read_data(const char *target, Text input, bool lenient) {
    Stream bytes = stream_of_text(input), text;
    Reading reading = {.skip_errors = lenient, .repair = lenient && input.length % 2};
    Reader reader = {
        .reading = &reading, .name = "input", .base = "http://example.org/a/b", .input = &text};
    Error error = {0};
    const bool as_obo = text_equal(target, "as-obo");
    bool ok = decode_open(&text, &bytes, NULL, &error);
    if (ok) {
        const ReadFunction read = as_obo || text_equal(target, "detect")
                                      ? format_detect(&reader, &(bool){0}, &error)
                                      : format_named(target, &error);
        ok = read && read(&reader, &error);
    }
    if (ok && as_obo)
        map_owl(&reading);
    Graph graph = builder_finish(&reading.builder);
    advice_on_annotations(&graph, &reading.notices);
    insist_on_valid_terms(&graph);
    graph_free(&graph);
    decode_close(&text);
    stream_free(&bytes);
    reader_free(&reader);
    reading_free(&reading);
    strings_free(&reading.notices);
    return ok;
}

static bool read_query(const char *target, Text input) {
    GraphBuilder builder = {0};
    builder_add_terms(&builder, "<x:/r>", RDF_TYPE, "<x:/Hotel>");
    builder_add_terms(&builder, "<x:/Hotel>", RDFS_SUBCLASS, "<x:/Paris>");
    builder_add_terms(&builder, "<x:/r>", "<x:/title>", "\"Opera");
    builder_add_terms(&builder, "<x:/title>", RDFS_SUBPROPERTY, "<x:/label>");
    Graph graph = builder_finish(&builder);
    char *text = text_printf("%.*s", (int)input.length, input.length ? input.data : "");
    Query query;
    const WorkloadOptions options = {.graph = &graph, .hierarchies = input.length % 2};
    const bool ok = (text_equal(target, "rql") ? rql_parse : sparql_parse)(text, "input", &options,
                                                                           &query, &(Error){0});
    if (ok) {
        Expectation expectation =
            expectation_of(&graph, &query, (Examinee){input.length % 3 == 0, false, 0.05});
        Arena arena = {0};
        split_query(&arena, &query, false);
        arena_free(&arena);
        expectation_free(&expectation);
        query_free(&query);
    }
    free(text);
    graph_free(&graph);
    return ok;
}

bool fuzz_run(const char *target, Text input) {
    if (text_equal(target, "sparql") || text_equal(target, "rql"))
        return read_query(target, input);
    if (read_data(target, input, false))
        return true;
    read_data(target, input, true);
    return false;
}
