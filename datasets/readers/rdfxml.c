/* RDF/XML, through Raptor. Raptor returns success after many errors, so its log decides. */
#include "datasets/readers/formats.h"
#include "datasets/readers/xml_guard.h"

#include <raptor2.h>

/* No rdf:nodeID can start with it, so a generated label never meets a written one. */
#define GENERATED "#"

typedef struct {
    Reader *reader;
    raptor_parser *parser;
    Error *error;
    bool failed;
    XmlScan scan;
    size_t longest_entity;
    uint64_t bytes, expanded;
    size_t language_depth; /* of the outermost open element with xml:lang, or 0 */
    bool has_property_attribute, warned_of_language;
} RdfXml;

static size_t current_line(const RdfXml *xml) {
    const raptor_locator *locator = xml->parser ? raptor_parser_get_locator(xml->parser) : NULL;
    return locator && locator->line > 0 ? (size_t)locator->line : 1;
}

static void give_up(RdfXml *xml) {
    xml->failed = true;
    if (xml->parser)
        raptor_parser_parse_abort(xml->parser);
}

static void on_log(void *context, raptor_log_message *message) {
    RdfXml *xml = context;
    if (xml->failed || message->level < RAPTOR_LOG_LEVEL_WARN)
        return;
    const size_t line = message->locator && message->locator->line > 0
                            ? (size_t)message->locator->line
                            : current_line(xml);
    /* Raptor only warns of rdf:aboutEach, and then drops its statements. */
    if (message->level == RAPTOR_LOG_LEVEL_WARN && !strstr(message->text, "aboutEach")) {
        reader_warn(xml->reader, line, message->text);
        return;
    }
    /* Nothing after broken XML can be trusted, so only an error in the RDF can be skipped. */
    const bool broken =
        text_starts(message->text, "XML ") || message->level == RAPTOR_LOG_LEVEL_FATAL;
    if (strstr(message->text, "not proper UTF-8"))
        error_set(xml->error, "invalid UTF-8; declare the file's encoding, or name it, as in "
                              "--encoding windows-1252");
    else
        error_set(xml->error, "%s", message->text);
    if (!(broken ? reader_fail(xml->reader, line, xml->error)
                 : reader_skip(xml->reader, line, xml->error)))
        give_up(xml);
}

static Text text_of_uri(raptor_uri *uri) {
    Text text = {0};
    if (uri)
        text.data = (const char *)raptor_uri_as_counted_string(uri, &text.length);
    return text;
}

static TermId make_term(Reader *reader, const raptor_term *term) {
    if (term->type == RAPTOR_TERM_TYPE_URI)
        return reader_iri(reader, text_of_uri(term->value.uri));
    if (term->type == RAPTOR_TERM_TYPE_BLANK) {
        const Text label = {(const char *)term->value.blank.string, term->value.blank.string_len};
        return reader_blank(reader, label, !text_starts(label.data, GENERATED));
    }
    const raptor_term_literal_value *literal = &term->value.literal;
    return reader_literal(reader, (Text){(const char *)literal->string, literal->string_len},
                          (Text){(const char *)literal->language, literal->language_len},
                          text_of_uri(literal->datatype));
}

/* XML lets xml:lang hold anything, but a term must have an N-Triples spelling. */
static bool check_language(const raptor_term *object, Error *error) {
    const char *tag = object->type == RAPTOR_TERM_TYPE_LITERAL
                          ? (const char *)object->value.literal.language
                          : NULL;
    bool in_subtag = false;
    for (const char *c = tag; c && *c; c++) {
        const bool dash = *c == '-' && c > tag && c[-1] != '-' && c[1];
        in_subtag |= dash;
        if (!dash && !char_is_letter(*c) && !(in_subtag && char_is_digit(*c)))
            return FAIL(error, "'%s' is not a language tag", tag);
    }
    return true;
}

static void on_statement(void *context, raptor_statement *statement) {
    RdfXml *xml = context;
    if (xml->failed)
        return;
    const TermId s = make_term(xml->reader, statement->subject);
    const TermId p = make_term(xml->reader, statement->predicate);
    const TermId o = make_term(xml->reader, statement->object);
    if (reader_check_terms(xml->reader, xml->error) &&
        check_language(statement->object, xml->error))
        reader_add(xml->reader, s, p, o);
    else if (!reader_skip(xml->reader, current_line(xml), xml->error))
        give_up(xml);
}

static void on_namespace(void *context, raptor_namespace *declared) {
    const RdfXml *xml = context;
    const char *name = (const char *)raptor_namespace_get_prefix(declared);
    const Text iri = text_of_uri(raptor_namespace_get_uri(declared));
    if (iri.length)
        prefixes_set(&xml->reader->reading->builder.prefixes, text_of(name ? name : ""), iri);
}

/* Raptor gives no language to a property that is written as an attribute, and does not say so.
 * `before` ends at the quote that opens an attribute's value. */
static void watch_attribute(RdfXml *xml, Text before) {
    static const char *const syntax[] = {
        ":about=", ":resource=", ":ID=", ":nodeID=", ":datatype=", ":parseType=", ":type="};
    size_t start = before.length;
    while (start && !char_is_space(before.data[start - 1]))
        start--;
    const Text name = {before.data + start, before.length - start};
    const char *colon = memchr(name.data, ':', name.length);
    bool is_property = start && colon && !text_starts(name.data, "xml");
    for (size_t i = 0; is_property && i < COUNT_OF(syntax); i++)
        is_property = !text_starts(colon, syntax[i]);
    xml->has_property_attribute |= is_property;
    if (!xml->language_depth && text_is(name, "xml:lang="))
        xml->language_depth = xml->scan.depth;
    if (xml->language_depth && xml->has_property_attribute && !xml->warned_of_language) {
        xml->warned_of_language = true;
        reader_warn(xml->reader, current_line(xml) + text_count(before, '\n'),
                    "properties written as attributes lose their xml:lang; write them as elements");
    }
}

static size_t scan_markup(RdfXml *xml, Text chunk, size_t at) {
    const XmlPlace before = xml->scan.place;
    const size_t taken = xml_scan_step(&xml->scan, chunk.data + at);
    if (before == XML_TAG && xml->scan.place == XML_QUOTED && xml->scan.opening)
        watch_attribute(xml, (Text){chunk.data, at});
    xml->has_property_attribute &= xml->scan.place != XML_TEXT;
    if (xml->scan.depth < xml->language_depth)
        xml->language_depth = 0;
    return taken;
}

/* Checks the limits on the front of `chunk`, and cuts the chunk to what was checked. */
static bool guard(RdfXml *xml, Text *chunk, bool last) {
    enum { MOST_GROWTH = 100, FREE_GROWTH = 64 << 20 };
    const size_t end = last ? chunk->length : chunk->length - XML_LOOKAHEAD;
    size_t at = 0;
    while (at < end && xml->scan.depth <= READ_DEEPEST_NESTING) {
        const char *stops = xml->scan.place == XML_TEXT ? "<" : "\"'>[]/?-";
        at = MIN(end, at + strcspn(chunk->data + at, stops));
        if (at < end)
            at += scan_markup(xml, *chunk, at);
    }
    chunk->length = at;
    xml->bytes += at;
    if (xml->longest_entity)
        xml->expanded += xml->longest_entity * text_count(*chunk, '&');
    if (xml->expanded > xml->bytes * MOST_GROWTH + FREE_GROWTH)
        return FAIL(xml->error, "entities expand the file past the limit of %d times its size",
                    MOST_GROWTH);
    return xml_check_depth(&xml->scan, xml->error);
}

static bool parse_all(RdfXml *xml) {
    Stream *input = xml->reader->input;
    for (bool last = false; !last && !xml->failed;) {
        Text chunk;
        if (!stream_peek(input, 2 * XML_LOOKAHEAD, &chunk, xml->error))
            return reader_fail(xml->reader, current_line(xml), xml->error);
        last = input->ended;
        if (!guard(xml, &chunk, last))
            return reader_fail(xml->reader, current_line(xml), xml->error);
        stream_skip(input, chunk.length);
        const unsigned char *bytes = (const unsigned char *)chunk.data;
        int status =
            chunk.length ? raptor_parser_parse_chunk(xml->parser, bytes, chunk.length, 0) : 0;
        if (last && status == 0 && !xml->failed && xml->scan.depth)
            error_set(xml->error, "the file is truncated: it ends inside an element");
        else if (last && status == 0 && !xml->failed)
            status = raptor_parser_parse_chunk(xml->parser, NULL, 0, 1);
        if (status != 0 && !xml->failed)
            error_set(xml->error, "not well-formed XML");
        if (!xml->failed && (status != 0 || (last && xml->scan.depth)))
            return reader_fail(xml->reader, current_line(xml), xml->error);
    }
    return !xml->failed;
}

bool read_rdfxml(Reader *reader, Error *error) {
    XmlProlog prolog;
    if (!xml_read_prolog(reader, &prolog, error))
        return false;
    RdfXml xml = {.reader = reader, .error = error, .longest_entity = prolog.longest_entity};
    raptor_world *world = raptor_new_world();
    if (!world)
        memory_exhausted();
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    raptor_world_set_log_handler(world, &xml, on_log);
    raptor_world_set_generate_bnodeid_parameters(world, GENERATED, 1);
    xml.parser = raptor_new_parser(world, "rdfxml");
    raptor_uri *base = raptor_new_uri(world, (const unsigned char *)reader->base);
    if (!xml.parser || !base)
        memory_exhausted();
    xml_forbid_loading();
    raptor_parser_set_option(xml.parser, RAPTOR_OPTION_NO_NET, NULL, 1);
    raptor_parser_set_option(xml.parser, RAPTOR_OPTION_NO_FILE, NULL, 1);
    raptor_parser_set_statement_handler(xml.parser, &xml, on_statement);
    raptor_parser_set_namespace_handler(xml.parser, &xml, on_namespace);
    const bool ok = raptor_parser_parse_start(xml.parser, base) == 0
                        ? parse_all(&xml)
                        : FAIL(error, "%s: Raptor cannot start", reader->name);
    raptor_free_parser(xml.parser);
    raptor_free_uri(base);
    raptor_free_world(world);
    return ok;
}
