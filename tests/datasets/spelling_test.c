/* However a graph is spelled, that graph comes back. SEEDS sets the documents for each test. */
#include "datasets/input/decode.h"
#include "datasets/readers/formats.h"
#include "tests/support/sketch.h"
#include "tests/support/stores.h"

#include <inttypes.h>

typedef struct {
    const char *format, *file;
    void (*write)(Sketch *sketch, bool graphs);
    bool graphs;
    void (*draw_and_write)(Sketch *sketch, GraphBuilder *expected);
} Syntax;

typedef struct {
    Text rest;
    Random random;
} Drip;

/* Tiny pieces put a boundary inside every kind of token. */
static bool drip(Stream *stream, Error *error) {
    (void)error;
    Drip *source = stream->context;
    const size_t wanted = random_between(&source->random, 1, 40),
                 length = MIN(source->rest.length, wanted);
    buffer_add(&stream->data, source->rest.data, length);
    source->rest = text_from(source->rest, length);
    stream->ended = length == 0;
    return true;
}

/* For every other seed, the format is detected, and the text decoded, as for a user's file. */
static bool read_document(const Syntax *syntax, const Sketch *sketch, uint64_t seed,
                          Reading *reading, Error *error) {
    Stream bytes = {.produce = drip, .context = &(Drip){text_of_buffer(&sketch->out), {seed}}},
           text;
    const bool as_file = seed % 2 && decode_open(&text, &bytes, NULL, error);
    Reader reader = {reading, syntax->file, SKETCH_BASE, as_file ? &text : &bytes};
    const ReadFunction read =
        as_file ? format_detect(&reader, &(bool){0}, error) : format_named(syntax->format, error);
    const bool ok = read && read(&reader, error);
    reader_free(&reader);
    if (as_file)
        decode_close(&text);
    stream_free(&bytes);
    return ok;
}

static void show_lacking(const char *label, const Graph *graph, const Graph *other) {
    for (size_t i = 0; i < graph->term_count; i++)
        if (!term_is_blank(graph->terms[i].data) &&
            graph_find(other, graph->terms[i].data) == NO_ID)
            fprintf(stderr, "%s %s\n", label, graph->terms[i].data);
}

/* `expected` is NULL if the document must be refused. */
static bool check_reading(const Syntax *syntax, const Sketch *sketch, uint64_t seed,
                          Reading reading, const Graph *expected, uint64_t lost) {
    Error error = {0};
    const bool ok = read_document(syntax, sketch, seed, &reading, &error);
    Graph got = builder_finish(&reading.builder);
    const bool right = expected ? ok && shape_digest(&got) == shape_digest(expected) &&
                                      reading.skipped == lost &&
                                      got.triples.count == expected->triples.count
                                : !ok && strstr(error.message, "--repair");
    if (!right && ok && expected) {
        show_lacking("missing", expected, &got);
        show_lacking("invented", &got, expected);
    }
    CHECK_WHY(right, "%s, seed %" PRIu64 ": %s; lost %" PRIu64 " of %" PRIu64 ", in\n%.3000s",
              syntax->format, seed, ok ? "read" : error.message, reading.skipped, lost,
              sketch->out.data);
    graph_free(&got);
    reading_free(&reading);
    strings_free(&reading.notices);
    return right;
}

static void write_rdfxml(Sketch *sketch, bool graphs) {
    (void)graphs;
    sketch_write_rdfxml(sketch);
}

static const Syntax syntaxes[] = {
    {"ntriples", "a.nt", sketch_write_lines},
    {"nquads", "a.nq", sketch_write_lines, true},
    {"turtle", "a.ttl", sketch_write_turtle},
    {"trig", "a.trig", sketch_write_turtle, true},
    {"rdfxml", "a.rdf", write_rdfxml},
    {"obo", "a.obo", .draw_and_write = sketch_write_obo},
    {"go", "a.xml", .draw_and_write = sketch_write_go},
    {"odp", "a.u8", .draw_and_write = sketch_write_odp},
};

static bool reads_back(const Syntax *syntax, uint64_t seed) {
    Sketch sketch;
    const bool is_dump = syntax->draw_and_write && syntax->draw_and_write != sketch_write_obo;
    sketch_draw(&sketch, seed,
                (SketchOptions){.xml = syntax->write == write_rdfxml || syntax->draw_and_write,
                                .controls = is_dump});
    GraphBuilder builder = {0};
    if (syntax->write)
        syntax->write(&sketch, syntax->graphs);
    else if (syntax->draw_and_write)
        syntax->draw_and_write(&sketch, &builder);
    Graph expected =
        syntax->write ? sketch_graph(&sketch, true, &(uint64_t){0}) : builder_finish(&builder);
    const bool right = check_reading(syntax, &sketch, seed, (Reading){0}, &expected, 0);
    graph_free(&expected);
    sketch_free(&sketch);
    return right;
}

static bool flaws_cost_only_their_statements(const Syntax *syntax, uint64_t seed) {
    if (!syntax->write)
        return true;
    Sketch sketch;
    const bool xml = syntax->write == write_rdfxml, controls = xml && seed % 3 == 0;
    sketch_draw(&sketch, seed, (SketchOptions){xml, .flaws = true, .controls = controls});
    syntax->write(&sketch, syntax->graphs);
    uint64_t flawed = 0;
    Graph whole = sketch_graph(&sketch, true, &flawed),
          rest = sketch_graph(&sketch, false, &flawed);
    const bool right =
        check_reading(syntax, &sketch, seed, (Reading){.repair = true}, &whole, 0) &&
        (controls ||
         (check_reading(syntax, &sketch, seed, (Reading){.skip_errors = true}, &rest, flawed) &&
          check_reading(syntax, &sketch, seed, (Reading){0}, flawed ? NULL : &whole, 0)));
    graph_free(&whole);
    graph_free(&rest);
    sketch_free(&sketch);
    return right;
}

static void for_each_document(bool (*holds)(const Syntax *, uint64_t), uint64_t usual) {
    for (size_t i = 0; i < COUNT_OF(syntaxes); i++)
        for (uint64_t seed = 1; seed <= suite_seeds(usual) && holds(&syntaxes[i], seed); seed++) {
        }
}

static void every_legal_spelling_gives_the_graph(void) {
    for_each_document(reads_back, 1500);
}

static void a_flaw_is_refused_skipped_or_repaired(void) {
    for_each_document(flaws_cost_only_their_statements, 400);
}

SUITE(TEST(every_legal_spelling_gives_the_graph), TEST(a_flaw_is_refused_skipped_or_repaired))
