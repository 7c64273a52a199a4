#include "backends/redland_nodes.h"

#include "base/units.h"
#include "datasets/value.h"

enum { LONGEST_IRI = 65535 };

static librdf_node *literal_node(librdf_world *world, Text term) {
    const Text annotation = term_annotation(term);
    const bool tagged = annotation.length && annotation.data[0] == '@';
    librdf_uri *datatype = annotation.length && !tagged
                               ? librdf_new_uri2(world, (const unsigned char *)annotation.data + 1,
                                                 annotation.length - 2)
                               : NULL;
    Buffer text = {0};
    term_add_lexical(&text, term);
    librdf_node *node = librdf_new_node_from_typed_counted_literal(
        world, (const unsigned char *)buffer_text(&text), text.length,
        tagged ? annotation.data + 1 : NULL, tagged ? annotation.length - 1 : 0, datatype);
    if (datatype)
        librdf_free_uri(datatype);
    buffer_free(&text);
    return node;
}

librdf_node *redland_node(librdf_world *world, Text term) {
    const unsigned char *bytes = (const unsigned char *)term.data;
    if (term_is_literal(term.data))
        return literal_node(world, term);
    if (term_is_blank(term.data))
        return librdf_new_node_from_counted_blank_identifier(world, bytes + 2, term.length - 2);
    return librdf_new_node_from_counted_uri_string(world, bytes + 1, term.length - 2);
}

static Text text_of_uri(librdf_uri *uri) {
    Text text = {0};
    if (uri)
        text.data = (const char *)librdf_uri_as_counted_string(uri, &text.length);
    return text;
}

void redland_add_term(Buffer *out, librdf_node *node) {
    Text text = {0};
    if (librdf_node_is_resource(node)) {
        term_add_iri(out, text_of_uri(librdf_node_get_uri(node)));
    } else if (librdf_node_is_blank(node)) {
        text.data = (const char *)librdf_node_get_counted_blank_identifier(node, &text.length);
        buffer_add_text(out, "_:");
        buffer_add(out, text.data, text.length);
    } else {
        const char *language = librdf_node_get_literal_value_language(node);
        text.data =
            (const char *)librdf_node_get_literal_value_as_counted_string(node, &text.length);
        term_add_literal(out, text, text_of(language ? language : ""),
                         text_of_uri(librdf_node_get_literal_value_datatype_uri(node)));
    }
}

char *redland_losses(const Graph *graph) {
    uint64_t booleans = 0, long_iris = 0;
    for (size_t i = 0; i < graph->term_count; i++) {
        const Text term = graph->terms[i];
        long_iris += term_is_iri(term.data) && term.length - 2 > LONGEST_IRI;
        booleans += term_is_literal(term.data) && value_has_type(term, "boolean") &&
                    !text_is(term_plain(term), "\"true") && !text_is(term_plain(term), "\"false");
    }
    Buffer text = {0};
    if (booleans)
        buffer_printf(&text,
                      "Redland rewrites xsd:boolean literals to true or false (%s in this data)",
                      units_count(booleans).text);
    if (long_iris) {
        buffer_separate(&text, ", and ");
        buffer_printf(&text,
                      "Redland drops statements with an IRI over 65,535 bytes (%s in this data)",
                      units_count(long_iris).text);
    }
    return text.data;
}
