#include "workloads/functions/patterns.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* XPath's `x` drops white space outside brackets, but knows no comments, as PCRE2's would. */
static void drop_spaces(Buffer *pattern) {
    size_t kept = 0;
    bool in_class = false, is_escaped = false;
    for (size_t i = 0; i < pattern->length; i++) {
        const char c = pattern->data[i];
        if (char_is_space(c) && !in_class)
            continue;
        in_class = is_escaped || !char_in(c, "[]") ? in_class : c == '[';
        is_escaped = !is_escaped && c == '\\';
        pattern->data[kept++] = c;
    }
    buffer_resize(pattern, kept);
}

static pcre2_code *compile(Text literal, const char *flags) {
    if (flags[strspn(flags, "smixq")])
        return NULL;
    uint32_t options = PCRE2_UTF | (strchr(flags, 'i') ? PCRE2_CASELESS : 0);
    Buffer pattern = {0};
    term_add_lexical(&pattern, literal);
    if (strchr(flags, 'q'))
        options |= PCRE2_LITERAL;
    else
        options |= PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | (strchr(flags, 's') ? PCRE2_DOTALL : 0) |
                   (strchr(flags, 'm') ? PCRE2_MULTILINE : 0);
    if (strchr(flags, 'x') && !strchr(flags, 'q'))
        drop_spaces(&pattern);
    int cause = 0;
    PCRE2_SIZE place = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)buffer_text(&pattern), pattern.length, options,
                                     &cause, &place, NULL);
    buffer_free(&pattern);
    return code;
}

/* Of the second argument, with the flags at that place. NULL if it is illegal. */
static pcre2_code *pattern_of(const Call *call, size_t flags_place) {
    FunctionState *state = call->state;
    const Text pattern = call->arguments[1],
               flags = call->count > flags_place ? call->arguments[flags_place] : text_of("\"");
    if (!function_takes_text(call->arguments[0]) || !function_takes_string(pattern) ||
        !function_takes_string(flags))
        return NULL;
    Buffer key = {0};
    buffer_printf(&key, "%.*s%c", (int)flags.length, flags.data, '\0');
    buffer_add(&key, pattern.data, pattern.length);
    const uint32_t id = interner_add(&state->patterns, key.data, key.length);
    if (id == state->compiled.count)
        ARRAY_PUSH(state->compiled, compile(pattern, key.data + 1));
    buffer_free(&key);
    return state->compiled.items[id];
}

static int match(const pcre2_code *code, const Buffer *text, size_t from, pcre2_match_data *found) {
    return pcre2_match(code, (PCRE2_SPTR)buffer_text(text), text->length, from,
                       from ? PCRE2_NO_UTF_CHECK : 0, found, NULL);
}

static bool regex(const Call *call, Buffer *out) {
    const pcre2_code *code = pattern_of(call, 2);
    if (!code)
        return false;
    Buffer text = {0};
    term_add_lexical(&text, call->arguments[0]);
    pcre2_match_data *found = pcre2_match_data_create(1, NULL);
    const int status = match(code, &text, 0, found);
    pcre2_match_data_free(found);
    buffer_free(&text);
    return status >= PCRE2_ERROR_NOMATCH && function_answer(out, status >= 0);
}

/* $N is a group, and a backslash keeps a '$' or itself. False for any other use of the two. */
static bool add_replacement(Buffer *out, const Buffer *with, const char *text,
                            pcre2_match_data *found) {
    const PCRE2_SIZE *groups = pcre2_get_ovector_pointer(found);
    const size_t count = pcre2_get_ovector_count(found);
    for (const char *c = buffer_text(with), *end = c + with->length; c < end; c++) {
        if (*c != '$') {
            if (*c == '\\' && !char_in(*++c, "\\$"))
                return false;
            buffer_add_char(out, *c);
            continue;
        }
        if (!char_is_digit(*++c))
            return false;
        size_t group = (size_t)(*c - '0');
        while (char_is_digit(c[1]) && group * 10 + (size_t)(c[1] - '0') < count)
            group = group * 10 + (size_t)(*++c - '0');
        if (group < count && groups[2 * group] != PCRE2_UNSET)
            buffer_add(out, text + groups[2 * group], groups[2 * group + 1] - groups[2 * group]);
    }
    return true;
}

static bool replace(const Call *call, Buffer *out) {
    const pcre2_code *code = pattern_of(call, 3);
    if (!code || !function_takes_string(call->arguments[2]))
        return false;
    const bool is_quoted = call->count > 3 && text_count(call->arguments[3], 'q');
    Buffer text = {0}, with = {0}, result = {0};
    pcre2_match_data *found = pcre2_match_data_create_from_pattern(code, NULL);
    const PCRE2_SIZE *ends = pcre2_get_ovector_pointer(found);
    bool ok = match(code, &text, 0, found) == PCRE2_ERROR_NOMATCH; /* it may not match nothing */
    term_add_lexical(&text, call->arguments[0]);
    term_add_lexical(&with, call->arguments[2]);
    size_t done = 0;
    for (int status; ok && (status = match(code, &text, done, found)) != PCRE2_ERROR_NOMATCH;) {
        if (!(ok = status > 0 && ends[0] >= done && ends[1] > ends[0]))
            break;
        buffer_add(&result, text.data + done, ends[0] - done);
        if (is_quoted)
            buffer_add(&result, with.data, with.length);
        else
            ok = add_replacement(&result, &with, text.data, found);
        done = ends[1];
    }
    buffer_add(&result, buffer_text(&text) + done, text.length - done);
    term_add_literal(out, text_of_buffer(&result), (Text){0}, (Text){0});
    pcre2_match_data_free(found);
    buffer_free(&text);
    buffer_free(&with);
    buffer_free(&result);
    return ok && function_keep_language(out, call->arguments[0]);
}

/* Only the last '*' needs to be retried, so this never backtracks far. */
static bool is_like(Text text, Text pattern) {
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

static bool like(const Call *call, Buffer *out) {
    Buffer text = {0}, pattern = {0};
    term_add_lexical(&text, call->arguments[0]);
    term_add_lexical(&pattern, call->arguments[1]);
    function_answer(out, is_like(text_of_buffer(&text), text_of_buffer(&pattern)));
    buffer_free(&text);
    buffer_free(&pattern);
    return function_takes_text(call->arguments[0]) && function_takes_text(call->arguments[1]);
}

void patterns_free(FunctionState *state) {
    for (size_t i = 0; i < state->compiled.count; i++)
        pcre2_code_free(state->compiled.items[i]);
    free(state->compiled.items);
    interner_free(&state->patterns);
}

const Function pattern_functions[] = {
    {"REGEX", 2, 3, regex, 0, false},
    {"REPLACE", 3, 4, replace, 0, false},
    {"text-like", 2, 2, like, 0, false},
    {0},
};
