#include "datasets/value.h"

#include "datasets/term.h"
#include "datasets/vocabulary.h"

enum { LONGEST_NUMBER = 60 };

bool value_has_type(Text term, const char *names) {
    const Text type = term_annotation(term);
    const size_t start = strlen("<" NS_XSD);
    if (!term_is_literal(term.data) || type.length <= start ||
        memcmp(type.data, "<" NS_XSD, start) != 0)
        return false;
    const Text name = {type.data + start, type.length - start - 1};
    for (const char *end;; names = end + 1) {
        end = strchrnul(names, '|');
        if (text_same(name, (Text){names, (size_t)(end - names)}))
            return true;
        if (*end == '\0')
            return false;
    }
}

bool value_number(Text term, double *number) {
    const Text plain = term_plain(term);
    if (!value_has_type(term, XSD_NUMBER_TYPES) || plain.length - 1 > LONGEST_NUMBER)
        return false;
    char digits[LONGEST_NUMBER + 1] = {0};
    memcpy(digits, plain.data + 1, plain.length - 1);
    const char *exponent = strpbrk(digits, "eE");
    if (exponent && strlen(exponent + 1 + char_in(exponent[1], "+-")) > 2)
        return false;
    return digits[strspn(digits, "0123456789+-.eE")] == '\0' && text_to_number(digits, number);
}

bool value_order(Text a, Text b, int *order) {
    double first = 0, second = 0;
    if (value_number(a, &first) && value_number(b, &second)) {
        *order = ORDER(first, second);
        return true;
    }
    if (!term_is_literal(a.data) || !term_is_literal(b.data) ||
        !text_same(term_annotation(a), term_annotation(b)) || value_has_type(a, XSD_NUMBER_TYPES))
        return false;
    const int bytes = memcmp(a.data, b.data, MIN(a.length, b.length));
    *order = bytes ? ORDER(bytes, 0) : ORDER(a.length, b.length);
    return true;
}

static bool is_string(Text term) {
    const Text annotation = term_annotation(term);
    return term_is_literal(term.data) && (annotation.length == 0 || annotation.data[0] == '@');
}

static bool test_strings(Text a, Text b, bool (*test)(Text, Text)) {
    if (!is_string(a) || !is_string(b))
        return false;
    Buffer first = {0}, second = {0};
    term_add_lexical(&first, a);
    term_add_lexical(&second, b);
    const bool holds = test(text_of_buffer(&first), text_of_buffer(&second));
    buffer_free(&first);
    buffer_free(&second);
    return holds;
}

static bool contains(Text text, Text part) {
    return memmem(text.data, text.length, part.data, part.length);
}

static bool starts(Text text, Text start) {
    return text_same((Text){text.data, MIN(text.length, start.length)}, start);
}

/* Only the last '*' needs to be retried, so this never backtracks far. */
static bool like(Text text, Text pattern) {
    size_t at = 0, next = 0, after_star = 0, retry = 0;
    while (at < text.length) {
        if (next < pattern.length && pattern.data[next] == '*') {
            after_star = ++next;
            retry = at;
        } else if (next < pattern.length && pattern.data[next] == text.data[at]) {
            next++;
            at++;
        } else if (after_star) {
            next = after_star;
            at = ++retry;
        } else {
            return false;
        }
    }
    while (next < pattern.length && pattern.data[next] == '*')
        next++;
    return next == pattern.length;
}

bool value_contains(Text text, Text part) {
    return test_strings(text, part, contains);
}

bool value_starts(Text text, Text start) {
    return test_strings(text, start, starts);
}

bool value_like(Text text, Text pattern) {
    return test_strings(text, pattern, like);
}

bool value_add_string(Buffer *out, Text term, bool local) {
    if (term_is_blank(term.data))
        return false;
    if (term_is_literal(term.data))
        buffer_add(out, term.data, term_plain(term).length);
    else
        term_add_literal(out, local ? term_local_name(term) : term_iri(term), (Text){0}, (Text){0});
    return true;
}
