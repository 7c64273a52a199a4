#include "datasets/readers/obo_text.h"

/* Cuts off a comment and then trailing modifiers. Both follow a space, and modifiers hold '=':
 * chemical names are full of unescaped braces, and some names have a '!'. */
Text obo_without_trailers(Text value) {
    size_t end = value.length, brace = SIZE_MAX;
    bool quoted = false;
    for (size_t at = 0; at < end; at++) {
        const char c = value.data[at];
        const bool after_space = at == 0 || char_is_space(value.data[at - 1]);
        if (c == '\\')
            at++;
        else if (c == '"' && (brace != SIZE_MAX || quoted || after_space))
            quoted = !quoted && memchr(value.data + at + 1, '"', end - at - 1);
        else if (c == '!' && after_space && !quoted)
            end = at;
        else if (c == '{' && after_space && !quoted)
            brace = at;
    }
    const Text kept = text_trim((Text){value.data, end});
    const bool modifiers = brace < end && kept.data[kept.length - 1] == '}' &&
                           memchr(value.data + brace, '=', end - brace);
    return modifiers ? text_trim((Text){value.data, brace}) : kept;
}

/* The index of the next unescaped character of `stops`, or the length. */
static size_t find(Text text, size_t at, const char *stops) {
    while (at < text.length && !char_in(text.data[at], stops))
        at += text.data[at] == '\\' ? 2 : 1;
    return MIN(at, text.length);
}

/* The length of the list in brackets that starts `text`; 0 if it is not whole. A reference's
 * description is quoted, and follows a space. */
static size_t list_length(Text text) {
    size_t depth = 0;
    for (size_t at = 0; (at = find(text, at, "[]\"")) < text.length; at++) {
        if (text.data[at] != '"')
            depth += text.data[at] == '[' ? 1 : SIZE_MAX;
        else if (!char_is_space(text.data[at - 1]) ||
                 (at = find(text, at + 1, "\"")) == text.length)
            return 0;
        if (depth == 0)
            return at + 1;
    }
    return 0;
}

/* How well what follows a quote fits the end of a string: a synonym's scope and type, a list of
 * references, modifiers and a comment. */
typedef enum { FITS_NOT, FITS_LOOSELY, FITS_WITHOUT_LIST, FITS_WITH_LIST } Fit;

static Fit fit_of(Text tail) {
    const bool has_quote = find(tail, 0, "\"") < tail.length;
    size_t words = 0;
    for (; tail.length && char_is_space(tail.data[0]); words++) {
        const Text next = text_trim(tail);
        if (words == 2 || next.length == 0 || char_in(next.data[0], "[{!\""))
            break;
        tail = text_from(next, find(next, 0, " \t\"["));
    }
    const Text rest = text_trim(tail);
    const bool opens_list = rest.length && rest.data[0] == '[';
    const size_t list = opens_list ? list_length(rest) : 0;
    const Text after = list ? text_from(rest, list) : tail;
    const bool is_apart = list || after.length == 0 || char_is_space(after.data[0]);
    if (is_apart && obo_without_trailers(after).length == 0)
        return list ? FITS_WITH_LIST : FITS_WITHOUT_LIST;
    return !has_quote || (opens_list && rest.data != tail.data) ? FITS_LOOSELY : FITS_NOT;
}

bool obo_quoted_length(Text value, size_t *length, bool *has_inner_quotes, Error *error) {
    enum { MOST_QUOTES = 1000 };
    const size_t first = find(value, 0, "\"");
    Fit best = FITS_NOT;
    for (size_t at = first, quotes = 0; at < value.length && best != FITS_WITH_LIST;
         at = find(value, at + 1, "\"")) {
        if (++quotes > MOST_QUOTES)
            return FAIL(error, "a string has over %d unescaped quotes", MOST_QUOTES);
        const Fit fit = fit_of(text_from(value, at + 1));
        *length = fit > best ? at : *length;
        best = MAX(best, fit);
    }
    *has_inner_quotes = best && *length > first;
    return best || FAIL(error, "unterminated quoted string");
}
