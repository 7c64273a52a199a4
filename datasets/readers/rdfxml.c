/* RDF/XML, through Raptor, which is given the file's outline. */
#include "datasets/readers/formats.h"
#include "datasets/readers/rdfxml_outline.h"

#include <raptor2.h>

typedef struct {
    Reader *reader;
    raptor_parser *parser;
    bool failed;
    Error cause;
} RdfXml;

/* Raptor returns success after many errors, so its log decides. */
static void on_log(void *context, raptor_log_message *message) {
    RdfXml *xml = context;
    if (!xml->failed && message->level > RAPTOR_LOG_LEVEL_WARN)
        xml->failed =
            !FAIL(&xml->cause, "Raptor refuses a statement up to here: %s", message->text);
}

static TermId id_in_handle(const char *handle) {
    return (TermId)strtoul(strrchr(handle, '_') + 1, NULL, 10);
}

static TermId term_of(Reader *reader, const raptor_term *term) {
    if (term->type == RAPTOR_TERM_TYPE_LITERAL)
        return id_in_handle((const char *)term->value.literal.string);
    if (term->type == RAPTOR_TERM_TYPE_BLANK)
        return reader_unnamed_blank(
            reader, (Text){(const char *)term->value.blank.string, term->value.blank.string_len});
    const char *iri = (const char *)raptor_uri_as_string(term->value.uri);
    return text_starts(iri, OUTLINE_BASE) ? id_in_handle(iri) : reader_iri(reader, text_of(iri));
}

static void on_statement(void *context, raptor_statement *statement) {
    Reader *reader = ((RdfXml *)context)->reader;
    const TermId s = term_of(reader, statement->subject);
    const TermId p = term_of(reader, statement->predicate);
    const TermId o = term_of(reader, statement->object);
    if (o == OUTLINE_FILLER)
        return;
    if (s == NO_ID || p == NO_ID || o == NO_ID)
        reader->reading->skipped++;
    else
        reader_add(reader, s, p, o);
}

/* An empty piece ends the outline. */
static bool parse_piece(void *context, Text piece, Error *error) {
    RdfXml *xml = context;
    const int status = raptor_parser_parse_chunk(xml->parser, (const unsigned char *)piece.data,
                                                 piece.length, piece.length == 0);
    return (status == 0 && !xml->failed) ||
           FAIL(error, "%s", xml->failed ? xml->cause.message : "Raptor fails, and gives no cause");
}

bool read_rdfxml(Reader *reader, Error *error) {
    RdfXml xml = {.reader = reader};
    raptor_world *world = raptor_new_world();
    if (!world)
        memory_exhausted();
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    /* Otherwise it takes over libxml2's error handlers, for the outline's own parser too. */
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_LIBXML_GENERIC_ERROR_SAVE, 0);
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_LIBXML_STRUCTURED_ERROR_SAVE, 0);
    raptor_world_set_log_handler(world, &xml, on_log);
    xml.parser = raptor_new_parser(world, "rdfxml");
    raptor_uri *base = raptor_new_uri(world, (const unsigned char *)OUTLINE_BASE);
    if (!xml.parser || !base)
        memory_exhausted();
    raptor_parser_set_option(xml.parser, RAPTOR_OPTION_CHECK_RDF_ID, NULL, 0);
    raptor_parser_set_statement_handler(xml.parser, &xml, on_statement);
    const bool ok =
        (raptor_parser_parse_start(xml.parser, base) == 0 ||
         FAIL(error, "%s: Raptor cannot start", reader->name)) &&
        rdfxml_outline(reader, (OutlineSink){parse_piece, &xml}, error) &&
        (parse_piece(&xml, (Text){0}, error) || reader_fail(reader, reader->line, error));
    raptor_free_parser(xml.parser);
    raptor_free_uri(base);
    raptor_free_world(world);
    return ok;
}
