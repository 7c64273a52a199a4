/* The legacy Gene Ontology dumps, which only look like RDF/XML: they have a wrapper around
 * rdf:RDF, attributes without a namespace, and in early years nested elements without
 * rdf:parseType. An element with children is a blank node, with or without it. */
#include "datasets/iri.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/xml_dump.h"

typedef struct {
    TermId predicate;
    TermId node; /* NO_ID while the element may still turn out to be a literal */
} Frame;

typedef struct {
    Reader *reader;
    bool in_rdf, saw_rdf;
    ARRAY(Frame) open; /* the term's element, and the properties inside it */
    Buffer iri;
} Go;

static TermId resolved(Go *go, Text reference) {
    buffer_clear(&go->iri);
    iri_add_resolved(&go->iri, text_of(go->reader->base), reference);
    return reader_iri(go->reader, text_of_buffer(&go->iri));
}

static TermId node_of(Go *go, Frame *frame) {
    if (frame->node == NO_ID)
        frame->node = reader_new_blank(go->reader);
    return frame->node;
}

static void read_attributes(Go *go, const XmlElement *element, Frame *frame) {
    const Text about = xml_attribute(element, go->open.count ? "resource" : "about");
    if (about.data)
        frame->node = resolved(go, about);
    for (size_t i = 0; i < element->attribute_count; i++) {
        const XmlAttribute *attribute = &element->attributes[i];
        if (text_equal(attribute->name, go->open.count ? "resource" : "about"))
            continue;
        const TermId node = node_of(go, frame);
        if (!text_equal(attribute->name, "parseType")) {
            const TermId p = reader_name(go->reader, NS_GO, text_of(attribute->name));
            reader_add(go->reader, node, p, reader_string(go->reader, attribute->value));
        }
    }
}

static bool on_start(void *context, const XmlElement *element, Error *error) {
    (void)error;
    Go *go = context;
    if (!go->in_rdf) {
        go->in_rdf = text_equal(element->name, "RDF");
        go->saw_rdf |= go->in_rdf;
        return true;
    }
    if (go->open.count)
        node_of(go, &go->open.items[go->open.count - 1]);
    const char *uri = iri_is_absolute(text_of(element->uri)) ? element->uri : NS_GO;
    Frame frame = {reader_name(go->reader, uri, text_of(element->name)), NO_ID};
    read_attributes(go, element, &frame);
    if (go->open.count == 0)
        reader_add(go->reader, node_of(go, &frame), reader_term(go->reader, RDF_TYPE),
                   frame.predicate);
    ARRAY_PUSH(go->open, frame);
    return true;
}

static bool on_end(void *context, const XmlElement *element, Text text, Error *error) {
    Go *go = context;
    if (go->open.count == 0) {
        go->in_rdf = false;
        return go->saw_rdf || element->depth || FAIL(error, "not a GO dump: it has no rdf:RDF");
    }
    const Frame frame = go->open.items[--go->open.count];
    if (frame.node != NO_ID && text.data && text_trim(text).length)
        reader_add(go->reader, frame.node, reader_term(go->reader, RDF("value")),
                   reader_string(go->reader, text));
    if (go->open.count)
        reader_add(go->reader, go->open.items[go->open.count - 1].node, frame.predicate,
                   frame.node != NO_ID ? frame.node : reader_string(go->reader, text));
    return true;
}

bool read_go(Reader *reader, Error *error) {
    Go go = {.reader = reader};
    const bool ok = xml_read_dump(reader, (XmlHandler){on_start, on_end, &go}, error);
    free(go.open.items);
    buffer_free(&go.iri);
    return ok;
}
