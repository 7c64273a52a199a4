#include "workloads/results.h"

#include "base/json.h"

static const char *const format_names[] = {"", "json", "xml", "csv", "tsv"};

bool results_format_named(const char *name, ResultsFormat *format, Error *error) {
    for (size_t i = RESULTS_JSON; i < COUNT_OF(format_names); i++)
        if (text_equal(name, format_names[i])) {
            *format = (ResultsFormat)i;
            return true;
        }
    return FAIL(error, "--results is json, xml, csv or tsv, not '%s'", name);
}

static void add_name(Buffer *out, const Query *query, size_t column) {
    static const char *const places[] = {"subject", "predicate", "object"};
    if (query->names || query->gives_triples)
        buffer_add_text(out,
                        query->names ? query->names[column] : places[column % COUNT_OF(places)]);
    else
        buffer_printf(out, "c%zu", column + 1);
}

/* A term in the pieces that all formats have. */
typedef struct {
    const char *kind, *attribute; /* the second is NULL without an annotation */
    Buffer text;
    Text annotation;
} Pieces;

static Pieces pieces_of(Text term) {
    Pieces pieces = {term_is_literal(term.data) ? "literal"
                     : term_is_iri(term.data)   ? "uri"
                                                : "bnode",
                     .attribute = NULL};
    const Text annotation = term_annotation(term);
    if (!term_is_literal(term.data)) {
        const Text text = term_is_iri(term.data) ? term_iri(term) : text_from(term, 2);
        buffer_add(&pieces.text, text.data, text.length);
        return pieces;
    }
    term_add_lexical(&pieces.text, term);
    if (annotation.length) {
        pieces.attribute = *annotation.data == '@' ? "xml:lang" : "datatype";
        pieces.annotation =
            *annotation.data == '@' ? text_from(annotation, 1) : term_iri(annotation);
    }
    return pieces;
}

static void add_json_text(Buffer *out, Text text) {
    json_t *string = json_stringn(text.data, text.length);
    json_add_to(out, string, JSON_ENCODE_ANY);
    json_decref(string);
}

static void add_json_term(Buffer *out, const Pieces *pieces) {
    buffer_printf(out, "\": {\"type\": \"%s\", \"value\": ", pieces->kind);
    add_json_text(out, text_of_buffer(&pieces->text));
    if (pieces->attribute) {
        buffer_printf(out, ", \"%s\": ", pieces->attribute);
        add_json_text(out, pieces->annotation);
    }
    buffer_add_char(out, '}');
}

static bool add_xml_text(Buffer *out, Text text) {
    for (size_t length = 0; text.length; text = text_from(text, length)) {
        uint32_t code = 0;
        if (!(length = utf8_decode(text, &code)) || !xml_can_hold(code))
            return false;
        if (code < 0x80 && char_in((char)code, "<>&\"\r"))
            buffer_printf(out, "&#%u;", code);
        else
            buffer_add(out, text.data, length);
    }
    return true;
}

static bool add_xml_term(Buffer *out, const Pieces *pieces) {
    buffer_printf(out, "\"><%s", pieces->kind);
    if (pieces->attribute)
        buffer_printf(out, " %s=\"", pieces->attribute);
    bool ok = add_xml_text(out, pieces->annotation);
    buffer_add_text(out, pieces->attribute ? "\">" : ">");
    ok = ok && add_xml_text(out, text_of_buffer(&pieces->text));
    buffer_printf(out, "</%s></binding>", pieces->kind);
    return ok;
}

static bool add_csv_term(Buffer *out, Text term, const Pieces *pieces) {
    const char *text = buffer_text(&pieces->text), *quote = strpbrk(text, "\",\r\n") ? "\"" : "";
    buffer_printf(out, "%s%s", quote, term_is_blank(term.data) ? "_:" : "");
    for (const char *c = text; *c; c++)
        buffer_add(out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    buffer_add_text(out, quote);
    return strlen(text) == pieces->text.length;
}

static bool add_term(Buffer *out, ResultsFormat format, const Query *query, size_t column,
                     Text term) {
    if (format == RESULTS_PLAIN || format == RESULTS_TSV) {
        term_print(out, term);
        return true;
    }
    Pieces pieces = pieces_of(term);
    bool ok = true;
    if (format == RESULTS_CSV) {
        ok = add_csv_term(out, term, &pieces);
    } else {
        buffer_add_text(out, format == RESULTS_XML ? "<binding name=\""
                             : out->length         ? ", \""
                                                   : "\"");
        add_name(out, query, column);
        if (format == RESULTS_XML)
            ok = add_xml_term(out, &pieces);
        else
            add_json_term(out, &pieces);
    }
    buffer_free(&pieces.text);
    return ok;
}

bool results_add_row(Buffer *out, ResultsFormat format, const Query *query, const Text *row,
                     size_t width) {
    const bool as_triple = format == RESULTS_PLAIN && query->gives_triples;
    const char *between = as_triple                                         ? " "
                          : format == RESULTS_CSV                           ? ","
                          : format == RESULTS_JSON || format == RESULTS_XML ? ""
                                                                            : "\t";
    bool ok = true;
    for (size_t i = 0; i < (query->ask ? 1 : MIN(width, query->width)); i++) {
        buffer_add_text(out, i ? between : "");
        if (row[i].length)
            ok &= add_term(out, query->ask ? RESULTS_PLAIN : format, query, i, row[i]);
    }
    buffer_add_text(out, as_triple ? " ." : "");
    return ok;
}

/* What stands around each name, and between two. */
static void write_names(FILE *out, const Query *query, const char *before, const char *after,
                        const char *between) {
    Buffer names = {0};
    for (size_t i = 0; i < query->width; i++) {
        buffer_printf(&names, "%s%s", i ? between : "", before);
        add_name(&names, query, i);
        buffer_add_text(&names, after);
    }
    fputs(buffer_text(&names), out);
    buffer_free(&names);
}

static void write_json(FILE *out, const Query *query, const Strings *rows) {
    if (query->ask) {
        fprintf(out, "{\"head\": {}, \"boolean\": %s}\n", rows->items[0]);
        return;
    }
    fputs("{\"head\": {\"vars\": [", out);
    write_names(out, query, "\"", "\"", ", ");
    fputs("]}, \"results\": {\"bindings\": [", out);
    for (size_t i = 0; i < rows->count; i++)
        fprintf(out, "%s\n{%s}", i ? "," : "", rows->items[i]);
    fputs("\n]}}\n", out);
}

static void write_xml(FILE *out, const Query *query, const Strings *rows) {
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sparql "
          "xmlns=\"http://www.w3.org/2005/sparql-results#\">\n<head>",
          out);
    write_names(out, query, "<variable name=\"", "\"/>", "");
    fputs(query->ask ? "</head>\n" : "</head>\n<results>\n", out);
    for (size_t i = 0; i < rows->count; i++)
        fprintf(out, query->ask ? "<boolean>%s</boolean>\n" : "<result>%s</result>\n",
                rows->items[i]);
    fputs(query->ask ? "</sparql>\n" : "</results>\n</sparql>\n", out);
}

void results_write(FILE *out, ResultsFormat format, const Query *query, const Strings *rows) {
    const char *line_end = format == RESULTS_CSV ? "\r\n" : "\n";
    if (format == RESULTS_JSON || format == RESULTS_XML) {
        (format == RESULTS_JSON ? write_json : write_xml)(out, query, rows);
        return;
    }
    if (format != RESULTS_PLAIN && !query->ask) {
        write_names(out, query, format == RESULTS_CSV ? "" : "?", "",
                    format == RESULTS_CSV ? "," : "\t");
        fputs(line_end, out);
    }
    for (size_t i = 0; i < rows->count; i++)
        fprintf(out, "%s%s", rows->items[i], line_end);
}
