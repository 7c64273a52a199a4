#include "datasets/readers/xml_dump.h"

#include "datasets/readers/xml_repair.h"

#include <libxml/parser.h>

typedef struct {
    Reader *reader;
    XmlHandler handler;
    xmlParserCtxtPtr parser;
    Error *error;
    bool failed, in_leaf, closed;
    size_t depth;
    Buffer parsed, restored;
    ARRAY(XmlAttribute) attributes;
} Dump;

Text xml_attribute(const XmlElement *element, const char *name) {
    for (size_t i = 0; i < element->attribute_count; i++)
        if (text_equal(element->attributes[i].name, name))
            return element->attributes[i].value;
    return (Text){0};
}

static size_t current_line(const Dump *dump) {
    return (size_t)xmlSAX2GetLineNumber(dump->parser);
}

/* The parser is not stopped from inside its callbacks, which would free the text they hold. */
static void check(Dump *dump, bool ok) {
    if (ok && reader_check_terms(dump->reader, dump->error))
        return;
    dump->failed = true;
    reader_fail(dump->reader, current_line(dump), dump->error);
}

/* Between elements the dumps have space and stray '>'. Anything else would be lost text. */
static bool drop_text_between(Dump *dump) {
    const Text text = text_trim(text_of_buffer(&dump->parsed));
    bool ok = true;
    if (strspn(text.data, "> \t\r\n") >= text.length) {
        dump->reader->reading->repairs[REPAIR_STRAY_TEXT] += text_count(text, '>');
    } else {
        error_set(dump->error, "unexpected text between elements: '%.*s'",
                  (int)utf8_cut(text, 60).length, text.data);
        ok = reader_skip(dump->reader, current_line(dump), dump->error);
        dump->failed = !ok;
    }
    buffer_clear(&dump->parsed);
    return ok;
}

static void restore_attributes(Dump *dump, size_t count, const xmlChar **fields) {
    enum { FIELDS = 5, NAME = 0, START = 3, END = 4 };
    buffer_clear(&dump->restored);
    dump->attributes.count = 0;
    for (const xmlChar **field = fields; dump->attributes.count < count; field += FIELDS) {
        const size_t before = dump->restored.length;
        xml_restore(&dump->restored,
                    (Text){(const char *)field[START], (size_t)(field[END] - field[START])});
        ARRAY_PUSH(dump->attributes, (XmlAttribute){(const char *)field[NAME],
                                                    {NULL, dump->restored.length - before}});
    }
    const char *value = buffer_text(&dump->restored);
    for (size_t i = 0; i < count; value += dump->attributes.items[i++].value.length)
        dump->attributes.items[i].value.data = value;
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes) {
    (void)prefix, (void)namespace_count, (void)namespaces, (void)defaulted;
    Dump *dump = context;
    if (dump->failed || !drop_text_between(dump))
        return;
    restore_attributes(dump, (size_t)attribute_count, attributes);
    const XmlElement element = {(const char *)name, uri ? (const char *)uri : "", dump->depth++,
                                dump->attributes.items, dump->attributes.count};
    dump->in_leaf = true;
    check(dump, dump->handler.start(dump->handler.context, &element, dump->error));
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)prefix;
    Dump *dump = context;
    if (dump->failed || (!dump->in_leaf && !drop_text_between(dump)))
        return;
    buffer_clear(&dump->restored);
    xml_restore(&dump->restored, text_of_buffer(&dump->parsed));
    buffer_clear(&dump->parsed);
    const XmlElement element = {(const char *)name, uri ? (const char *)uri : "", --dump->depth,
                                NULL, 0};
    const Text text = dump->in_leaf ? text_of_buffer(&dump->restored) : (Text){0};
    dump->in_leaf = false;
    dump->closed = dump->depth == 0;
    check(dump, dump->handler.end(dump->handler.context, &element, text, dump->error));
}

static void on_text(void *context, const xmlChar *text, int length) {
    Dump *dump = context;
    if (dump->failed)
        return;
    buffer_add(&dump->parsed, text, (size_t)length);
    if (dump->parsed.length > READ_LONGEST_TERM) {
        dump->reader->term_too_long = true;
        check(dump, true);
    }
}

static void on_error(void *context, xmlErrorPtr problem) {
    Dump *dump = context;
    if (!dump->failed && problem->level == XML_ERR_FATAL)
        check(dump, FAIL(dump->error, "not well-formed XML: %s", problem->message));
}

static void parse_all(Dump *dump) {
    Stream *input = dump->reader->input;
    XmlScan scan = {0};
    Buffer repaired = {0};
    for (bool last = false; !last && !dump->failed; buffer_clear(&repaired)) {
        Text raw;
        if (!stream_peek(input, 2 * XML_LOOKAHEAD, &raw, dump->error)) {
            check(dump, false);
            break;
        }
        last = input->ended;
        stream_skip(input, xml_repair(&scan, raw, last, &repaired, dump->reader->reading->repairs));
        xmlParseChunk(dump->parser, buffer_text(&repaired), (int)repaired.length, 0);
        if (!dump->failed)
            check(dump, xml_check_depth(&scan, dump->error));
    }
    buffer_free(&repaired);
    if (!dump->failed && !dump->closed)
        check(dump, FAIL(dump->error, "the dump is truncated: it ends before its closing tag"));
    if (!dump->failed)
        xmlParseChunk(dump->parser, NULL, 0, 1);
}

bool xml_read_dump(Reader *reader, XmlHandler handler, Error *error) {
    XmlProlog prolog;
    if (!xml_read_prolog(reader, &prolog, error))
        return false;
    if (prolog.longest_entity)
        return FAIL(error, "%s: GO and ODP dumps declare no entities; try --format rdfxml",
                    reader->name);
    xmlSAXHandler sax = {.initialized = XML_SAX2_MAGIC,
                         .startElementNs = on_start,
                         .endElementNs = on_end,
                         .characters = on_text,
                         .ignorableWhitespace = on_text,
                         .cdataBlock = on_text,
                         .serror = on_error};
    Dump dump = {.reader = reader, .handler = handler, .error = error};
    dump.parser = xmlCreatePushParserCtxt(&sax, &dump, NULL, 0, NULL);
    if (!dump.parser)
        memory_exhausted();
    xmlCtxtUseOptions(dump.parser, XML_PARSE_NONET | XML_PARSE_NOENT);
    parse_all(&dump);
    xmlFreeDoc(dump.parser->myDoc);
    xmlFreeParserCtxt(dump.parser);
    buffer_free(&dump.parsed);
    buffer_free(&dump.restored);
    free(dump.attributes.items);
    return !dump.failed;
}
