#include "workloads/functions/terms.h"

#include "base/hash.h"
#include "datasets/iri.h"
#include "datasets/values/compare.h"

#include <inttypes.h>

enum { WANTS_NUMBER = 1 };

static bool is_kind(const Call *call, Buffer *out) {
    const Text term = call->arguments[0];
    return function_answer(out, call->variant == WANTS_NUMBER ? term_family(term) == FAMILY_NUMBER
                                                              : *term.data == call->variant);
}

static bool is_resource(const Call *call, Buffer *out) {
    return function_answer(out, !term_is_literal(call->arguments[0].data));
}

static bool same(const Call *call, Buffer *out) {
    return function_answer(out, text_same(call->arguments[0], call->arguments[1]) == call->variant);
}

static bool equal(const Call *call, Buffer *out) {
    bool is_equal = false;
    return terms_equal(call->arguments[0], call->arguments[1], &is_equal) &&
           function_answer(out, is_equal == call->variant);
}

static bool less(const Call *call, Buffer *out) {
    int order = 0;
    return terms_compare(call->arguments[0], call->arguments[1], &order) &&
           function_answer(out, order < call->variant);
}

/* Unescapes first, so that it checks the stores' order-keeping encoding instead of using it. */
static bool between(const Call *call, Buffer *out) {
    const Text value = call->arguments[0];
    return function_answer(out, term_is_literal(value.data) &&
                                    term_compare_lexical(call->arguments[1], value) <= 0 &&
                                    term_compare_lexical(value, call->arguments[2]) <= 0);
}

/* The variant keeps only an IRI's local name. */
static bool string_of(const Call *call, Buffer *out) {
    const Text term = call->arguments[0];
    if (term_is_literal(term.data))
        buffer_add(out, term.data, term_plain(term).length);
    else if (term_is_iri(term.data))
        term_add_literal(out, call->variant ? term_local_name(term) : term_iri(term), (Text){0},
                         (Text){0});
    return !term_is_blank(term.data);
}

static bool language_of(const Call *call, Buffer *out) {
    const Text annotation = term_annotation(call->arguments[0]);
    buffer_add_char(out, '"');
    if (annotation.length && *annotation.data == '@')
        buffer_add(out, annotation.data + 1, annotation.length - 1);
    return term_is_literal(call->arguments[0].data);
}

static bool datatype_of(const Call *call, Buffer *out) {
    const Text annotation = term_annotation(call->arguments[0]);
    if (function_takes_text(call->arguments[0]))
        buffer_add_text(out, annotation.length ? RDF("langString") : XSD("string"));
    else
        buffer_add(out, annotation.data, annotation.length);
    return term_is_literal(call->arguments[0].data);
}

/* The parser adds the base as a second argument. */
static bool make_iri(const Call *call, Buffer *out) {
    const Text term = call->arguments[0];
    if (!function_takes_string(term)) {
        buffer_add(out, term.data, term.length);
        return term_is_iri(term.data);
    }
    Buffer iri = {0};
    if (call->count > 1)
        iri_add_resolved(&iri, term_text(call->arguments[1]), term_text(term));
    const bool was_illegal =
        term_add_iri(out, call->count > 1 ? text_of_buffer(&iri) : term_text(term));
    buffer_free(&iri);
    return !was_illegal;
}

static bool make_blank(const Call *call, Buffer *out) {
    if (call->count == 0)
        buffer_printf(out, "_:new-%" PRIu64, ++call->state->blanks);
    else
        buffer_printf(out, "_:new-%" PRIu64 "-%" PRIx64, call->state->solution,
                      hash_bytes(call->arguments[0].data, call->arguments[0].length));
    return call->count == 0 || function_takes_string(call->arguments[0]);
}

static bool is_language_tag(Text tag) {
    for (size_t i = 0; i < tag.length; i++)
        if (!char_is_letter(tag.data[i]) &&
            !(i && (char_is_digit(tag.data[i]) || tag.data[i] == '-')))
            return false;
    return tag.length > 0;
}

/* The variant takes a language, and not a datatype. */
static bool make_literal(const Call *call, Buffer *out) {
    const Text second = call->arguments[1];
    if (!function_takes_string(call->arguments[0]) ||
        !(call->variant ? function_takes_string(second) && is_language_tag(term_text(second))
                        : term_is_iri(second.data) && !text_is(second, RDF("langString"))))
        return false;
    Buffer text = {0};
    term_add_lexical(&text, call->arguments[0]);
    term_add_literal(out, text_of_buffer(&text), call->variant ? term_text(second) : (Text){0},
                     call->variant ? (Text){0} : term_iri(second));
    buffer_free(&text);
    return true;
}

static bool make_uuid(const Call *call, Buffer *out) {
    const uint64_t high = function_random(call->state), low = function_random(call->state);
    buffer_printf(out, "%s%08x-%04x-4%03x-%04x-%012" PRIx64 "%s",
                  call->variant ? "<urn:uuid:" : "\"", (unsigned)(high >> 32),
                  (unsigned)(high >> 16 & 0xFFFF), (unsigned)(high & 0xFFF),
                  (unsigned)(low >> 50 | 0x8000), low & 0xFFFFFFFFFFFF, call->variant ? ">" : "");
    return true;
}

/* A name in lower case with a '-' is ours: no query can spell it. */
const Function term_functions[] = {
    {"isIRI", 1, 1, is_kind, '<', false},
    {"isURI", 1, 1, is_kind, '<', false},
    {"isBlank", 1, 1, is_kind, '_', false},
    {"isLiteral", 1, 1, is_kind, '"', false},
    {"isNumeric", 1, 1, is_kind, WANTS_NUMBER, false},
    {"is-resource", 1, 1, is_resource, 0, false},
    {"sameTerm", 2, 2, same, true, false},
    {"other-term", 2, 2, same, false, false},
    {"=", 2, 2, equal, true, false},
    {"!=", 2, 2, equal, false, false},
    {"<", 2, 2, less, 0, false},
    {"<=", 2, 2, less, 1, false},
    {"text-between", 3, 3, between, 0, false},
    {"STR", 1, 1, string_of, false, false},
    {"local-name", 1, 1, string_of, true, false},
    {"LANG", 1, 1, language_of, 0, false},
    {"DATATYPE", 1, 1, datatype_of, 0, false},
    {"IRI", 1, 1, make_iri, 0, false},
    {"URI", 1, 1, make_iri, 0, false},
    {"BNODE", 0, 1, make_blank, 0, true},
    {"STRDT", 2, 2, make_literal, false, false},
    {"STRLANG", 2, 2, make_literal, true, false},
    {"UUID", 0, 0, make_uuid, true, true},
    {"STRUUID", 0, 0, make_uuid, false, true},
    {0},
};
