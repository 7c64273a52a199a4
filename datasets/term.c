#include "datasets/term.h"

#include "datasets/iri.h"
#include "datasets/vocabulary.h"

#include <ctype.h>

enum { ESCAPE = 1, ESCAPED_BASE = 2 };

void term_add_literal(Buffer *out, Text lexical, Text language, Text datatype) {
    buffer_add_char(out, '"');
    size_t start = 0;
    for (size_t i = 0; i < lexical.length; i++) {
        if ((unsigned char)lexical.data[i] > ESCAPE)
            continue;
        buffer_add(out, lexical.data + start, i - start);
        buffer_add(out, (char[]){ESCAPE, (char)(ESCAPED_BASE + lexical.data[i])}, 2);
        start = i + 1;
    }
    if (start < lexical.length)
        buffer_add(out, lexical.data + start, lexical.length - start);
    if (language.length) {
        buffer_add_text(out, TERM_ANNOTATION_MARK "@");
        for (size_t i = 0; i < language.length; i++)
            buffer_add_char(out, (char)tolower((unsigned char)language.data[i]));
    } else if (datatype.length && !text_is(datatype, NS_XSD "string")) {
        buffer_add_text(out, TERM_ANNOTATION_MARK);
        term_add_iri(out, datatype);
    }
}

bool term_add_iri(Buffer *out, Text iri) {
    buffer_add_char(out, '<');
    const bool encoded = iri_add_encoded(out, iri);
    buffer_add_char(out, '>');
    return encoded;
}

Text term_plain(Text literal) {
    const char *end = literal.data + literal.length, *mark = literal.data;
    while (mark && mark < end && (mark = memchr(mark, ESCAPE, (size_t)(end - mark))) &&
           ++mark < end)
        if (*mark == ESCAPE)
            return (Text){literal.data, (size_t)(mark - 1 - literal.data)};
    return literal;
}

Text term_annotation(Text literal) {
    const size_t start = MIN(term_plain(literal).length + 2, literal.length);
    return (Text){literal.data + start, literal.length - start};
}

Text term_text(Text literal) {
    return text_from(term_plain(literal), literal.length > 0);
}

Text term_xsd_type(Text term) {
    const Text type = term_annotation(term), start = text_of("<" NS_XSD);
    return text_has_prefix(type, start)
               ? (Text){type.data + start.length, type.length - start.length - 1}
               : text_of("");
}

/* Reads one byte of a literal's text, and moves past it. */
static char next_lexical(Text plain, size_t *at) {
    const char c = plain.data[(*at)++];
    if (c != ESCAPE || *at == plain.length)
        return c;
    return (char)(plain.data[(*at)++] - ESCAPED_BASE);
}

void term_add_lexical(Buffer *out, Text literal) {
    const Text plain = term_plain(literal);
    for (size_t at = 1; at < plain.length;)
        buffer_add_char(out, next_lexical(plain, &at));
}

int term_compare_lexical(Text first, Text second) {
    const Text a = term_plain(first), b = term_plain(second);
    size_t i = 1, j = 1;
    while (i < a.length && j < b.length) {
        const unsigned char x = (unsigned char)next_lexical(a, &i),
                            y = (unsigned char)next_lexical(b, &j);
        if (x != y)
            return ORDER(x, y);
    }
    return ORDER(i < a.length, j < b.length);
}

Text term_iri(Text term) {
    return (Text){term.data + 1, term.length - 2};
}

size_t term_namespace_length(Text term) {
    size_t length = term_is_iri(term.data) ? term.length : 0;
    while (length && !char_in(term.data[length - 1], "#/<"))
        length--;
    return length;
}

Text term_local_name(Text iri) {
    const size_t start = term_namespace_length(iri);
    return (Text){iri.data + start, iri.length - start - 1};
}

void term_print(Buffer *out, Text term) {
    if (!term_is_literal(term.data)) {
        buffer_add(out, term.data, term.length);
        return;
    }
    static const char special[] = "\\\"\n\r\t", escaped[] = "\\\"nrt";
    const Text plain = term_plain(term), annotation = term_annotation(term);
    buffer_add_char(out, '"');
    for (size_t at = 1; at < plain.length;) {
        const char c = next_lexical(plain, &at);
        const char *found = c <= '"' || c == '\\' ? strchr(special, c) : NULL;
        if (c == '\0')
            buffer_add_text(out, "\\u0000");
        else if (found)
            buffer_add(out, (char[]){'\\', escaped[found - special]}, 2);
        else
            buffer_add_char(out, c);
    }
    buffer_add_text(out, annotation.length && annotation.data[0] == '<' ? "\"^^" : "\"");
    buffer_add(out, annotation.data, annotation.length);
}
