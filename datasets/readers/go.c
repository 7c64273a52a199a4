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
} Go;

static TermId name_of(const Go *go, XmlName name) {
    return reader_name(go->reader, iri_is_absolute(text_of(name.uri)) ? name.uri : NS_GO,
                       text_of(name.local));
}

static TermId node_of(Go *go, Frame *frame) {
    if (frame->node == NO_ID)
        frame->node = reader_new_blank(go->reader);
    return frame->node;
}

static bool read_attribute(Go *go, const XmlElement *element, XmlAttribute attribute, Frame *frame,
                           Error *error) {
    const XmlName name = attribute.name;
    if (text_equal(name.uri, NS_XML) ||
        text_equal(name.local, go->open.count ? "resource" : "about"))
        return true;
    const TermId node = node_of(go, frame);
    if (text_equal(name.local, "parseType") && text_is(attribute.value, "Resource"))
        return true;
    if (text_equal(name.uri, NS_RDF))
        return FAIL(error,
                    "the legacy GO dumps have no such rdf:%s; if this is RDF/XML, say "
                    "--format rdfxml",
                    name.local);
    return xml_add_text(go->reader, element, node, name_of(go, name), attribute.value, error);
}

static bool read_attributes(Go *go, const XmlElement *element, Frame *frame, Error *error) {
    const Text about = xml_attribute(element, go->open.count ? "resource" : "about");
    if (about.data)
        frame->node = xml_iri(go->reader, element, about);
    bool ok = true;
    for (size_t i = 0; ok && i < element->attribute_count; i++)
        ok = read_attribute(go, element, element->attributes[i], frame, error);
    return ok;
}

static bool on_start(void *context, const XmlElement *element, Error *error) {
    Go *go = context;
    if (!go->in_rdf) {
        go->in_rdf = text_equal(element->name.local, "RDF");
        go->saw_rdf |= go->in_rdf;
        return true;
    }
    if (go->open.count)
        node_of(go, &go->open.items[go->open.count - 1]);
    Frame frame = {name_of(go, element->name), NO_ID};
    if (!read_attributes(go, element, &frame, error))
        return false;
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
    if (frame.node != NO_ID && text.data && text_trim(text).length &&
        !xml_add_text(go->reader, element, frame.node, reader_term(go->reader, RDF("value")), text,
                      error))
        return false;
    if (go->open.count == 0)
        return true;
    const TermId subject = go->open.items[go->open.count - 1].node;
    if (frame.node == NO_ID)
        return xml_add_text(go->reader, element, subject, frame.predicate, text, error);
    reader_add(go->reader, subject, frame.predicate, frame.node);
    return true;
}

bool read_go(Reader *reader, Error *error) {
    Go go = {.reader = reader};
    const bool ok = xml_read_dump(reader, (DumpHandler){on_start, on_end, &go}, error);
    free(go.open.items);
    return ok;
}
