#include "workloads/functions/strings.h"

#include "datasets/values/number.h"

#include <math.h>
#include <md5.h>
#include <sha1.h>
#include <sha2.h>
#include <strings.h>
#include <utf8proc.h>

typedef enum { FIND_ANYWHERE, FIND_START, FIND_END, FIND_BEFORE, FIND_AFTER } Finding;
typedef enum { DIGEST_MD5, DIGEST_SHA1, DIGEST_SHA256, DIGEST_SHA384, DIGEST_SHA512 } Digest;

/* The bytes of a term's character, which is two for an escape. */
static size_t character_length(Text text) {
    uint32_t code = 0;
    const size_t length = utf8_decode(text, &code);
    return MIN(text.length, code == 1 ? 2 : MAX(length, 1));
}

static Text skip_character(Text text) {
    return text_from(text, character_length(text));
}

static bool length_of(const Call *call, Buffer *out) {
    int64_t count = 0;
    for (Text rest = term_text(call->arguments[0]); rest.length; rest = skip_character(rest))
        count++;
    number_add_integer(out, count);
    return function_takes_text(call->arguments[0]);
}

static bool substring(const Call *call, Buffer *out) {
    Number start, length = {.real = INFINITY};
    if (!function_takes_text(call->arguments[0]) || !number_of(call->arguments[1], &start) ||
        (call->count > 2 && !number_of(call->arguments[2], &length)))
        return false;
    const double first = floor(start.real + 0.5), past = first + floor(length.real + 0.5);
    buffer_add_char(out, '"');
    uint32_t place = 1;
    for (Text rest = term_text(call->arguments[0]); rest.length;
         rest = skip_character(rest), place++)
        if (place >= first && place < past)
            buffer_add(out, rest.data, character_length(rest));
    return function_keep_language(out, call->arguments[0]);
}

/* The variant is upper case. */
static bool change_case(const Call *call, Buffer *out) {
    buffer_add_char(out, '"');
    for (Text rest = term_text(call->arguments[0]); rest.length;) {
        uint32_t code = 0;
        const size_t length = utf8_decode(rest, &code);
        if (call->variant && code == 0xDF) /* the one common letter that becomes two */
            buffer_add_text(out, "SS");
        else
            utf8_add(out, (uint32_t)(call->variant ? utf8proc_toupper
                                                   : utf8proc_tolower)((int32_t)code));
        rest = text_from(rest, MAX(length, 1));
    }
    return function_takes_text(call->arguments[0]) &&
           function_keep_language(out, call->arguments[0]);
}

static void add_found(Finding finding, Text literal, Text text, Text part, Buffer *out) {
    const bool fits = part.length <= text.length;
    if (finding == FIND_START || finding == FIND_END) {
        function_answer(
            out, fits && text_has_prefix(
                             text_from(text, finding == FIND_END ? text.length - part.length : 0),
                             part));
        return;
    }
    const char *found = memmem(text.data, text.length, part.data, part.length);
    if (finding == FIND_ANYWHERE) {
        function_answer(out, found);
    } else if (!found) {
        buffer_add_char(out, '"');
    } else {
        const size_t before = (size_t)(found - text.data);
        term_add_literal(out,
                         finding == FIND_BEFORE ? (Text){text.data, before}
                                                : text_from(text, before + part.length),
                         (Text){0}, (Text){0});
        function_keep_language(out, literal);
    }
}

static bool find(const Call *call, Buffer *out) {
    const Text a = call->arguments[0], b = call->arguments[1];
    if (!function_takes_text(a) || !function_takes_text(b) ||
        (!function_takes_string(b) && !text_same(term_annotation(a), term_annotation(b))))
        return false;
    Buffer text = {0}, part = {0};
    term_add_lexical(&text, a);
    term_add_lexical(&part, b);
    add_found((Finding)call->variant, a, text_of_buffer(&text), text_of_buffer(&part), out);
    buffer_free(&text);
    buffer_free(&part);
    return true;
}

static bool encode_for_uri(const Call *call, Buffer *out) {
    Buffer text = {0};
    term_add_lexical(&text, call->arguments[0]);
    buffer_add_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.data[i];
        buffer_printf(out,
                      char_is_letter(c) || char_is_digit(c) || char_in(c, "-._~") ? "%c" : "%%%02X",
                      (unsigned char)c);
    }
    buffer_free(&text);
    return function_takes_text(call->arguments[0]);
}

static bool concatenate(const Call *call, Buffer *out) {
    bool one_language = call->count > 0;
    buffer_add_char(out, '"');
    for (size_t i = 0; i < call->count; i++) {
        const Text literal = call->arguments[i];
        if (!function_takes_text(literal))
            return false;
        buffer_add(out, term_text(literal).data, term_text(literal).length);
        one_language &= text_same(term_annotation(literal), term_annotation(call->arguments[0]));
    }
    return !one_language || function_keep_language(out, call->arguments[0]);
}

static bool language_matches(const Call *call, Buffer *out) {
    const Text tag = term_text(call->arguments[0]), range = term_text(call->arguments[1]);
    return function_takes_string(call->arguments[0]) && function_takes_string(call->arguments[1]) &&
           function_answer(out,
                           text_is(range, "*")
                               ? tag.length > 0
                               : tag.length >= range.length &&
                                     strncasecmp(tag.data, range.data, range.length) == 0 &&
                                     (tag.length == range.length || tag.data[range.length] == '-'));
}

static bool digest(const Call *call, Buffer *out) {
    static char *(*const digests[])(const uint8_t *, size_t, char *) = {
        MD5Data, SHA1Data, SHA256Data, SHA384Data, SHA512Data};
    char hex[SHA512_DIGEST_STRING_LENGTH];
    Buffer text = {0};
    term_add_lexical(&text, call->arguments[0]);
    buffer_printf(out, "\"%s",
                  digests[call->variant]((const uint8_t *)buffer_text(&text), text.length, hex));
    buffer_free(&text);
    return function_takes_string(call->arguments[0]);
}

const Function string_functions[] = {
    {"STRLEN", 1, 1, length_of, 0, false},
    {"SUBSTR", 2, 3, substring, 0, false},
    {"UCASE", 1, 1, change_case, true, false},
    {"LCASE", 1, 1, change_case, false, false},
    {"CONTAINS", 2, 2, find, FIND_ANYWHERE, false},
    {"STRSTARTS", 2, 2, find, FIND_START, false},
    {"STRENDS", 2, 2, find, FIND_END, false},
    {"STRBEFORE", 2, 2, find, FIND_BEFORE, false},
    {"STRAFTER", 2, 2, find, FIND_AFTER, false},
    {"ENCODE_FOR_URI", 1, 1, encode_for_uri, 0, false},
    {"CONCAT", 0, ANY_COUNT, concatenate, 0, false},
    {"langMatches", 2, 2, language_matches, 0, false},
    {"MD5", 1, 1, digest, DIGEST_MD5, false},
    {"SHA1", 1, 1, digest, DIGEST_SHA1, false},
    {"SHA256", 1, 1, digest, DIGEST_SHA256, false},
    {"SHA384", 1, 1, digest, DIGEST_SHA384, false},
    {"SHA512", 1, 1, digest, DIGEST_SHA512, false},
    {0},
};
