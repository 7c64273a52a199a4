#include "datasets/readers/xml_parser.h"

#include "datasets/iri.h"
#include "datasets/readers/xml_prolog.h"

#include <libxml/SAX2.h>

typedef struct {
    size_t depth;
    char *base, *language;
} Scope;

typedef struct {
    Reader *reader;
    XmlMending mending;
    XmlHandler handler;
    xmlParserCtxtPtr libxml;
    Error *error;
    bool failed, ending, closed, after_return;
    size_t depth, longest_entity;
    uint64_t bytes, expanded;
    ARRAY(Scope) scopes; /* one for the file, and one for each open element that changes it */
    ARRAY(XmlAttribute) attributes;
    Buffer text, restored;
} Parser;

Text xml_attribute(const XmlElement *element, const char *name) {
    for (size_t i = 0; i < element->attribute_count; i++)
        if (text_equal(element->attributes[i].name.local, name))
            return element->attributes[i].value;
    return (Text){0};
}

TermId xml_iri(Reader *reader, const XmlElement *element, Text reference) {
    const Text trimmed = text_trim(reference);
    reader->reading->repairs[REPAIR_IRI_SPACE] += trimmed.length < reference.length;
    if (iri_is_absolute(trimmed))
        return reader_iri(reader, trimmed);
    Buffer iri = {0};
    iri_add_resolved(&iri, text_of(element->base), trimmed);
    const TermId id = reader_iri(reader, text_of_buffer(&iri));
    buffer_free(&iri);
    return id;
}

TermId xml_string(Reader *reader, const XmlElement *element, Text text, Error *error) {
    Reading *reading = reader->reading;
    Buffer tag = {0};
    const bool ok =
        !*element->language || reading_add_language(reading->repair, text_of(element->language),
                                                    &tag, reading->repairs, error);
    const TermId id = ok ? reader_literal(reader, text, text_of_buffer(&tag), (Text){0}) : NO_ID;
    buffer_free(&tag);
    return id;
}

/* An entity's text is read by a parser of its own, which inherits `_private`. */
static Parser *parser_of(void *libxml) {
    Parser *parser = ((xmlParserCtxtPtr)libxml)->_private;
    if (!parser->failed)
        parser->reader->line = (size_t)xmlSAX2GetLineNumber(parser->libxml);
    return parser;
}

/* libxml2 is not stopped from inside its callbacks, which would free the text they hold. */
static void check(Parser *parser, bool ok) {
    if (ok && reader_check_terms(parser->reader, parser->error))
        return;
    parser->failed = true;
    if (!parser->reader->has_placed_error)
        reader_fail(parser->reader, parser->reader->line, parser->error);
}

static void add_restored(Parser *parser, Text parsed) {
    if (parser->mending == XML_MEND_NOTHING)
        buffer_add(&parser->restored, parsed.data, parsed.length);
    else
        xml_restore(&parser->restored, parsed);
}

static Text restore(Parser *parser, Text parsed) {
    if (parser->mending == XML_MEND_NOTHING)
        return parsed;
    buffer_clear(&parser->restored);
    add_restored(parser, parsed);
    return text_of_buffer(&parser->restored);
}

static void pass_text(Parser *parser) {
    if (parser->text.length)
        parser->handler.text(parser->handler.context,
                             restore(parser, text_of_buffer(&parser->text)));
    buffer_clear(&parser->text);
}

static const char *or_empty(const xmlChar *text) {
    return text ? (const char *)text : "";
}

static void read_attributes(Parser *parser, size_t count, const xmlChar **fields) {
    enum { LOCAL, PREFIX, URI, START, END, FIELDS };
    buffer_clear(&parser->restored);
    parser->attributes.count = 0;
    for (const xmlChar **field = fields; parser->attributes.count < count; field += FIELDS) {
        const size_t before = parser->restored.length;
        add_restored(parser,
                     (Text){(const char *)field[START], (size_t)(field[END] - field[START])});
        const XmlName name = {or_empty(field[LOCAL]), or_empty(field[PREFIX]),
                              or_empty(field[URI])};
        ARRAY_PUSH(parser->attributes,
                   (XmlAttribute){name, {NULL, parser->restored.length - before}});
    }
    const char *value = buffer_text(&parser->restored);
    for (size_t i = 0; i < count; value += parser->attributes.items[i++].value.length)
        parser->attributes.items[i].value.data = value;
}

static void enter_scope(Parser *parser) {
    for (size_t i = 0; i < parser->attributes.count; i++) {
        const XmlAttribute *attribute = &parser->attributes.items[i];
        const bool is_base = text_equal(attribute->name.local, "base");
        if (!(is_base || text_equal(attribute->name.local, "lang")) ||
            !text_equal(attribute->name.uri, NS_XML))
            continue;
        const Scope outer = parser->scopes.items[parser->scopes.count - 1];
        const Text value = text_trim(attribute->value);
        Buffer base = {0};
        if (is_base)
            iri_add_resolved(&base, text_of(outer.base), value);
        ARRAY_PUSH(parser->scopes,
                   (Scope){parser->depth + 1, is_base ? buffer_take(&base) : text_copy(outer.base),
                           is_base ? text_copy(outer.language)
                                   : text_printf("%.*s", (int)value.length, value.data)});
    }
}

static void leave_scopes(Parser *parser, size_t depth) {
    while (parser->scopes.count && parser->scopes.items[parser->scopes.count - 1].depth >= depth) {
        const Scope scope = parser->scopes.items[--parser->scopes.count];
        free(scope.base);
        free(scope.language);
    }
}

static XmlElement element_of(const Parser *parser, const xmlChar *local, const xmlChar *prefix,
                             const xmlChar *uri) {
    const Scope *scope = &parser->scopes.items[parser->scopes.count - 1];
    return (XmlElement){.name = {or_empty(local), or_empty(prefix), or_empty(uri)},
                        .depth = parser->depth,
                        .base = scope->base,
                        .language = scope->language};
}

static void on_start(void *libxml, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes) {
    (void)defaulted;
    Parser *parser = parser_of(libxml);
    if (parser->failed)
        return;
    pass_text(parser);
    for (size_t i = 0; parser->handler.declare && i < (size_t)namespace_count; i++)
        parser->handler.declare(parser->handler.context, or_empty(namespaces[2 * i]),
                                or_empty(namespaces[2 * i + 1]));
    read_attributes(parser, (size_t)attribute_count, attributes);
    enter_scope(parser);
    XmlElement element = element_of(parser, local, prefix, uri);
    element.attributes = parser->attributes.items;
    element.attribute_count = parser->attributes.count;
    check(parser, ++parser->depth <= READ_DEEPEST_NESTING
                      ? parser->handler.start(parser->handler.context, &element, parser->error)
                      : FAIL(parser->error, "nesting is deeper than the limit of %d",
                             READ_DEEPEST_NESTING));
}

static void on_end(void *libxml, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri) {
    Parser *parser = parser_of(libxml);
    if (parser->failed)
        return;
    pass_text(parser);
    parser->closed = --parser->depth == 0;
    const XmlElement element = element_of(parser, local, prefix, uri);
    check(parser, parser->handler.end(parser->handler.context, &element, parser->error));
    leave_scopes(parser, parser->depth + 1);
}

static void on_text(void *libxml, const xmlChar *text, int length) {
    Parser *parser = parser_of(libxml);
    if (parser->failed)
        return;
    buffer_add(&parser->text, text, (size_t)length);
    if (parser->text.length > READ_LONGEST_STATEMENT) {
        parser->reader->term_too_long = true;
        check(parser, true);
    }
}

static void on_instruction(void *libxml, const xmlChar *target, const xmlChar *text) {
    Parser *parser = parser_of(libxml);
    if (parser->failed || !parser->handler.aside || parser->depth == 0)
        return;
    pass_text(parser);
    parser->handler.aside(parser->handler.context, (const char *)target,
                          restore(parser, text_of(or_empty(text))));
}

static void on_comment(void *libxml, const xmlChar *text) {
    on_instruction(libxml, NULL, text);
}

#define TRUNCATED "the file is truncated: it ends before its closing tag"

static bool describe(XmlProblem problem, bool truncated, Error *error) {
    const char *message = problem->message ? problem->message : "";
    if (strstr(message, "not proper UTF-8") || strstr(message, "Invalid bytes"))
        return FAIL(error, "invalid UTF-8; declare the file's encoding, or name it, as in "
                           "--encoding windows-1252");
    if (problem->code == XML_ERR_INVALID_CHAR &&
        (problem->int1 < ' ' || problem->int1 == 0xFFFE || problem->int1 == 0xFFFF))
        return FAIL(error, "XML cannot hold the control character U+%04X (--repair keeps it)",
                    (unsigned)problem->int1);
    if (problem->code == XML_ERR_NAME_REQUIRED && strstr(message, "EntityRef"))
        return FAIL(error, "not well-formed XML: a bare '&'; write it as &amp;");
    if (problem->code == XML_ERR_ENTITYREF_SEMICOL_MISSING)
        return FAIL(error, "not well-formed XML: an '&' without its ';'; a bare one is &amp;");
    return truncated ? FAIL(error, TRUNCATED) : FAIL(error, "not well-formed XML: %s", message);
}

/* A fault in a namespace shows in the names that use it, where it spoils only their statements. */
static void on_error(void *libxml, XmlProblem problem) {
    Parser *parser = parser_of(libxml);
    const bool matters =
        problem->level == XML_ERR_FATAL || problem->code == XML_WAR_UNDECLARED_ENTITY;
    if (!parser->failed && matters)
        check(parser, describe(problem, parser->ending && !parser->closed, parser->error));
}

/* libxml2 2.9 leaves the line ends in CDATA as they are, when it is fed in pieces. */
static void feed(Parser *parser, Text text) {
    while (text.length && !parser->failed) {
        if (parser->after_return && text.data[0] == '\n')
            text = text_from(text, 1);
        const char *end = memchr(text.data, '\r', text.length);
        const size_t length = end ? (size_t)(end - text.data) : text.length;
        xmlParseChunk(parser->libxml, text.data, (int)length, false);
        if ((parser->after_return = end))
            xmlParseChunk(parser->libxml, "\n", 1, false);
        text = text_from(text, length + parser->after_return);
    }
}

static bool check_growth(Parser *parser, Text text) {
    enum { MOST_GROWTH = 100, FREE_GROWTH = 64 << 20 };
    parser->bytes += text.length;
    if (parser->longest_entity)
        parser->expanded += parser->longest_entity * text_count(text, '&');
    return parser->expanded <= parser->bytes * MOST_GROWTH + FREE_GROWTH ||
           FAIL(parser->error, "entities expand the file past the limit of %d times its size",
                MOST_GROWTH);
}

static void parse_all(Parser *parser) {
    Stream *input = parser->reader->input;
    XmlMender mender = {.mending = parser->mending, .repairs = parser->reader->reading->repairs};
    for (bool last = false; !last && !parser->failed;) {
        Text raw;
        check(parser, stream_peek(input, 2 * XML_LOOKAHEAD, &raw, parser->error));
        if (parser->failed)
            break;
        last = input->ended;
        const Text mended = xml_mend(&mender, &raw, last);
        check(parser, check_growth(parser, mended));
        feed(parser, mended);
        stream_skip(input, raw.length);
    }
    buffer_free(&mender.out);
    parser->ending = true;
    if (!parser->failed)
        xmlParseChunk(parser->libxml, NULL, 0, true);
    if (!parser->failed && !parser->closed)
        check(parser, FAIL(parser->error, TRUNCATED));
}

static xmlParserCtxtPtr open_libxml(Parser *parser) {
    xmlSAXHandler sax = {0};
    xmlSAXVersion(&sax, 2); /* which keeps the declared entities */
    sax.startElementNs = on_start;
    sax.endElementNs = on_end;
    sax.characters = sax.ignorableWhitespace = sax.cdataBlock = on_text;
    sax.comment = on_comment;
    sax.processingInstruction = on_instruction;
    sax.reference = NULL;
    sax.serror = on_error;
    xmlParserCtxtPtr libxml = xmlCreatePushParserCtxt(&sax, NULL, NULL, 0, NULL);
    if (!libxml)
        memory_exhausted();
    libxml->_private = parser;
    /* The limits that HUGE lifts are checked here, with messages that name them. */
    xmlCtxtUseOptions(libxml, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE);
    return libxml;
}

bool xml_parse(Reader *reader, XmlMending mending, XmlHandler handler, Error *error) {
    XmlProlog prolog;
    if (!xml_read_prolog(reader, &prolog, error))
        return false;
    if (prolog.longest_entity && mending == XML_MEND_DUMP)
        return FAIL(error, "%s: GO and ODP dumps declare no entities; try --format rdfxml",
                    reader->name);
    Parser parser = {.reader = reader,
                     .mending = mending,
                     .handler = handler,
                     .error = error,
                     .longest_entity = prolog.longest_entity};
    reader->line = 1;
    ARRAY_PUSH(parser.scopes, (Scope){0, text_copy(reader->base), text_copy("")});
    parser.libxml = open_libxml(&parser);
    parse_all(&parser);
    xmlFreeDoc(parser.libxml->myDoc);
    xmlFreeParserCtxt(parser.libxml);
    leave_scopes(&parser, 0);
    free(parser.scopes.items);
    free(parser.attributes.items);
    buffer_free(&parser.text);
    buffer_free(&parser.restored);
    return !parser.failed;
}
