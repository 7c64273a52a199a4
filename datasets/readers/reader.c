#include "datasets/readers/reader.h"

#include "base/units.h"
#include "datasets/iri.h"

#include <inttypes.h>

static TermId finish_term(Reader *reader) {
    reader->term_too_long |= reader->term.length > READ_LONGEST_TERM;
    const TermId id = builder_term(&reader->reading->builder, text_of_buffer(&reader->term));
    buffer_clear(&reader->term);
    return id;
}

TermId reader_term(Reader *reader, const char *term) {
    return builder_term(&reader->reading->builder, text_of(term));
}

TermId reader_iri(Reader *reader, Text iri) {
    return reader_name(reader, "", iri);
}

TermId reader_name(Reader *reader, const char *namespace_iri, Text name) {
    buffer_add_char(&reader->term, '<');
    bool encoded = iri_add_encoded(&reader->term, text_of(namespace_iri));
    encoded |= iri_add_encoded(&reader->term, name);
    buffer_add_char(&reader->term, '>');
    const size_t known = reader->reading->builder.terms.strings.count;
    const TermId id = finish_term(reader);
    reader->reading->repairs[REPAIR_IRI] += encoded && id == known;
    return id;
}

TermId reader_literal(Reader *reader, Text lexical, Text language, Text datatype) {
    term_add_literal(&reader->term, lexical, language, datatype);
    return finish_term(reader);
}

TermId reader_string(Reader *reader, Text lexical) {
    return reader_literal(reader, lexical, (Text){0}, (Text){0});
}

static bool term_is_taken(const Reader *reader) {
    return interner_find(&reader->reading->builder.terms, reader->term.data, reader->term.length) !=
           NO_ID;
}

TermId reader_new_blank(Reader *reader) {
    do {
        buffer_clear(&reader->term);
        buffer_printf(&reader->term, "_:b%" PRIu64, ++reader->reading->blanks);
    } while (term_is_taken(reader));
    return finish_term(reader);
}

TermId reader_blank(Reader *reader, Text label, bool written) {
    const uint32_t index = interner_add(&reader->blank_labels, label.data, label.length);
    if (index == reader->blank_terms.count) {
        buffer_add_text(&reader->term, "_:");
        buffer_add(&reader->term, label.data, label.length);
        /* An XML name may end in a dot; an N-Triples label may not. */
        const bool keep = written && !text_ends(reader->term.data, ".") && !term_is_taken(reader);
        ARRAY_PUSH(reader->blank_terms, keep ? finish_term(reader) : reader_new_blank(reader));
    }
    return reader->blank_terms.items[index];
}

void reader_add(Reader *reader, TermId s, TermId p, TermId o) {
    builder_add(&reader->reading->builder, s, p, o);
}

bool reader_check_terms(Reader *reader, Error *error) {
    const bool too_long = reader->term_too_long;
    reader->term_too_long = false;
    return !too_long ||
           FAIL(error, "a term is longer than the limit of %d MiB", READ_LONGEST_TERM >> 20);
}

bool reader_check_utf8(Text text, size_t *lines_before, Error *error) {
    const size_t valid = utf8_valid_length(text);
    if (valid == text.length)
        return true;
    *lines_before = text_count((Text){text.data, valid}, '\n');
    return FAIL(error,
                "invalid UTF-8 (byte 0x%02X); if the file is in another encoding, name it, as in "
                "--encoding windows-1252",
                (unsigned char)text.data[valid]);
}

bool reader_fail(const Reader *reader, size_t line, Error *error) {
    return FAIL_AT(error, "%s:%zu", reader->name, line);
}

bool reader_skip(Reader *reader, size_t line, Error *error) {
    reader_fail(reader, line, error);
    if (reader->reading->skip_errors && reader->reading->skipped++ < READ_EXAMPLES)
        strings_add(&reader->reading->notices, "skipped %s", error->message);
    return reader->reading->skip_errors;
}

void reader_warn(Reader *reader, size_t line, const char *message) {
    if (reader->reading->warnings++ < READ_EXAMPLES)
        strings_add(&reader->reading->notices, "%s:%zu: %s", reader->name, line, message);
}

void reader_free(Reader *reader) {
    interner_free(&reader->blank_labels);
    free(reader->blank_terms.items);
    buffer_free(&reader->term);
}

uint64_t reading_repairs(const Reading *reading) {
    uint64_t total = 0;
    for (size_t kind = 0; kind < REPAIR_KINDS; kind++)
        total += reading->repairs[kind];
    return total;
}

void reading_summarize(Reading *reading) {
    static const char *const names[REPAIR_KINDS] = {
        [REPAIR_STRAY_TEXT] = "stray '>' dropped",
        [REPAIR_BARE_MARKUP] = "bare '&', '<' or quote kept as text",
        [REPAIR_ENCODING] = "invalid UTF-8 bytes read as Windows-1252",
        [REPAIR_CONTROL] = "control characters kept",
        [REPAIR_IRI] = "IRIs percent-encoded",
    };
    Buffer list = {0};
    for (size_t kind = 0; kind < REPAIR_KINDS; kind++) {
        if (reading->repairs[kind] == 0)
            continue;
        buffer_separate(&list, ", ");
        buffer_printf(&list, "%s %s", units_count(reading->repairs[kind]).text, names[kind]);
    }
    if (list.length)
        strings_add(&reading->notices, "repaired damage in the data: %s", list.data);
    buffer_free(&list);
    if (reading->warnings > READ_EXAMPLES)
        strings_add(&reading->notices, "%s warnings in all", units_count(reading->warnings).text);
    if (reading->skipped)
        strings_add(&reading->notices, "skipped %s in all",
                    units_of(reading->skipped, "bad statement", "bad statements").text);
    if (reading->named_graph_statements)
        strings_add(&reading->notices, "dropped the graph names of %s",
                    units_of(reading->named_graph_statements, "statement", "statements").text);
}
