#include "backends/redland_nodes.h"

#include "base/units.h"
#include "datasets/value.h"

enum { LONGEST_NAME = 65535, LONGEST_LANGUAGE = 255 };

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

/* An IRI, a datatype or a blank node's label, which the hashes cannot encode. */
static bool has_long_name(Text term) {
    const Text name = term_is_literal(term.data) ? term_annotation(term) : term;
    return name.length > LONGEST_NAME + 2;
}

/* librdf keeps a tag's length in one byte, and then copies the whole tag. */
static bool check_language(Text term, Error *error) {
    const Text tag = term_is_literal(term.data) ? term_annotation(term) : (Text){0};
    return tag.length <= LONGEST_LANGUAGE + 1 || tag.data[0] != '@' ||
           UNSUPPORTED(error, "a language tag has %zu bytes, and Redland allows %d: %.40s...",
                       tag.length - 1, LONGEST_LANGUAGE, tag.data);
}

bool redland_check_graph(const Graph *graph, Error *error) {
    for (size_t i = 0; i < graph->term_count; i++)
        if (!check_language(graph->terms[i], error))
            return false;
    return true;
}

static bool check_argument(const char *term, Error *error) {
    return !term ||
           (check_language(text_of(term), error) &&
            (!has_long_name(text_of(term)) ||
             UNSUPPORTED(error, "Redland cannot search for an IRI or label over 65,535 bytes")));
}

/* librdf never sees the terms of conditions. */
static bool check_node(const Node *node, void *error) {
    for (size_t i = 0; i < node->route.step_count; i++)
        for (size_t j = 0; j < node->route.steps[i].count; j++)
            if (!check_argument(node->route.steps[i].predicates[j], error))
                return false;
    return check_argument(node->s.term, error) && check_argument(node->p.term, error) &&
           check_argument(node->o.term, error);
}

bool redland_check_query(const Query *query, Error *error) {
    return node_visit_all(query->root, check_node, error);
}

char *redland_losses(const Graph *graph) {
    uint64_t booleans = 0, long_names = 0;
    for (size_t i = 0; i < graph->term_count; i++) {
        const Text term = graph->terms[i];
        long_names += has_long_name(term);
        booleans += term_is_literal(term.data) && value_has_type(term, "boolean") &&
                    !text_is(term_plain(term), "\"true") && !text_is(term_plain(term), "\"false");
    }
    Buffer text = {0};
    if (booleans)
        buffer_printf(&text,
                      "Redland rewrites xsd:boolean literals to true or false (%s in this data)",
                      units_count(booleans).text);
    if (long_names) {
        buffer_separate(&text, ", and ");
        buffer_printf(&text,
                      "Redland drops statements with an IRI over 65,535 bytes, or such a blank "
                      "node label (%s in this data)",
                      units_count(long_names).text);
    }
    return text.data;
}
