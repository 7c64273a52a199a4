/* An endpoint's reply, as rows. */
#include "backends/endpoint/translate.h"

#include "datasets/input/decode.h"
#include "datasets/readers/formats.h"

#include <jansson.h>

static Text text_in(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return (Text){json_string_value(value), json_string_length(value)};
}

static bool add_term(Buffer *out, const json_t *binding) {
    const Text type = text_in(binding, "type"), value = text_in(binding, "value");
    if (!type.data || !value.data)
        return false;
    const size_t disguise = text_is(type, "uri") && text_starts(value.data, BLANK_NAMESPACE)
                                ? strlen(BLANK_NAMESPACE)
                                : 0;
    if (disguise || text_is(type, "bnode"))
        buffer_printf(out, "_:%s", value.data + disguise);
    else if (text_is(type, "uri"))
        term_add_iri(out, value);
    else
        term_add_literal(out, value, text_in(binding, "xml:lang"), text_in(binding, "datatype"));
    return true;
}

static bool read_rows(const json_t *bindings, const Query *query, RowSink *sink, Error *error) {
    const size_t width = query->width;
    Buffer *terms = NEW(Buffer, width);
    Text *row = NEW(Text, width);
    Strings names = {0};
    for (size_t column = 0; column < width; column++)
        if (query->own_text)
            strings_add(&names, "%s", query->names[column]);
        else
            strings_add(&names, "c%zu", column + 1);
    RepeatFilter filter = {.sink = sink};
    RowSink filtered = {.keep = repeat_filter_pass, .context = &filter};
    bool ok = json_is_array(bindings) || FAIL(error, "the endpoint's reply has no results");
    for (size_t i = 0; ok && i < json_array_size(bindings); i++) {
        for (size_t column = 0; ok && column < width; column++) {
            const json_t *binding =
                json_object_get(json_array_get(bindings, i), names.items[column]);
            buffer_clear(&terms[column]);
            ok = (!binding && query->names) || add_term(&terms[column], binding) ||
                 FAIL(error, "row %zu of the endpoint's reply lacks ?%s", i + 1,
                      names.items[column]);
            row[column] = text_of_buffer(&terms[column]);
        }
        if (ok)
            sink_row(query->may_repeat ? &filtered : sink, row, width);
    }
    for (size_t column = 0; column < width; column++)
        buffer_free(&terms[column]);
    repeat_filter_free(&filter);
    strings_free(&names);
    free(terms);
    free(row);
    return ok;
}

static void pass_triples(const Graph *graph, RowSink *sink) {
    Buffer blanks[3] = {{0}};
    FOR_TRIPLES(t, graph->triples) {
        Text row[] = {graph->terms[t->s], graph->terms[t->p], graph->terms[t->o]};
        for (size_t i = 0; i < COUNT_OF(row); i++) {
            if (!text_starts(row[i].data, "<" BLANK_NAMESPACE))
                continue;
            const Text label = text_from(term_iri(row[i]), strlen(BLANK_NAMESPACE));
            buffer_clear(&blanks[i]);
            buffer_printf(&blanks[i], "_:%.*s", (int)label.length, label.data);
            row[i] = text_of_buffer(&blanks[i]);
        }
        sink_row(sink, row, COUNT_OF(row));
    }
    for (size_t i = 0; i < COUNT_OF(blanks); i++)
        buffer_free(&blanks[i]);
}

static bool read_triples(Text reply, RowSink *sink, Error *error) {
    Stream bytes = stream_of_text(reply), text;
    Reading reading = {0};
    Reader reader = {.reading = &reading,
                     .name = "the endpoint's reply",
                     .base = "urn:x-rdfbench:",
                     .input = &text};
    const bool ok = decode_open(&text, &bytes, NULL, error) && read_turtle(&reader, error);
    Graph graph = builder_finish(&reading.builder);
    if (ok)
        pass_triples(&graph, sink);
    graph_free(&graph);
    decode_close(&text);
    stream_free(&bytes);
    reader_free(&reader);
    reading_free(&reading);
    strings_free(&reading.notices);
    return ok;
}

static json_t *parse(Text reply, Error *error) {
    json_error_t problem;
    json_t *document = json_loadb(reply.data, reply.length, JSON_ALLOW_NUL, &problem);
    if (!document)
        error_set(error, "the endpoint's reply is not SPARQL JSON (line %d: %s); it starts '%.60s'",
                  problem.line, problem.text, reply.data);
    return document;
}

static json_t *bindings_of(const json_t *document) {
    return json_object_get(json_object_get(document, "results"), "bindings");
}

bool translate_count(Text reply, uint64_t *count, Error *error) {
    json_t *document = parse(reply, error);
    if (!document)
        return false;
    json_t *row = json_array_get(bindings_of(document), 0);
    const Text value = text_in(json_object_iter_value(json_object_iter(row)), "value");
    const bool ok = (value.data && text_to_count(value.data, count)) ||
                    FAIL(error, "the endpoint's reply has no number");
    json_decref(document);
    return ok;
}

bool translate_reply(Text reply, const Query *query, RowSink *sink, Error *error) {
    if (query->gives_triples)
        return read_triples(reply, sink, error);
    json_t *document = parse(reply, error);
    if (!document)
        return false;
    const json_t *bindings = bindings_of(document);
    const json_t *boolean = json_object_get(document, "boolean");
    bool ok = true;
    if (!query->ask)
        ok = read_rows(bindings, query, sink, error);
    else if (json_is_boolean(boolean) ||
             json_is_array(bindings)) /* Virtuoso answers ASK with a table */
        sink_boolean(sink, boolean ? json_is_true(boolean) : json_array_size(bindings) > 0);
    else
        ok = FAIL(error, "the endpoint's reply to ASK has no boolean");
    json_decref(document);
    return ok;
}
