#include "datasets/readers/turtle_words.h"

#include "datasets/readers/names.h"

#include <ctype.h>
#include <strings.h>

/* The length of the character at `offset` if it fits there in a name, or 0. */
static size_t name_character(const Lexer *lexer, size_t offset, bool first) {
    uint32_t code = 0;
    const size_t size = utf8_decode(text_from(lexer_rest(lexer), offset), &code);
    const bool fits = first ? name_is_letter(code) || code == '_' || (code >= '0' && code <= '9')
                            : name_may_hold(code);
    return fits ? size : 0;
}

static size_t local_character(const Lexer *lexer, size_t offset, bool first) {
    const char c = lexer_ahead(lexer, offset);
    if (c == '%')
        return isxdigit((unsigned char)lexer_ahead(lexer, offset + 1)) &&
                       isxdigit((unsigned char)lexer_ahead(lexer, offset + 2))
                   ? 3
                   : 0;
    if (c == '\\')
        return char_in(lexer_ahead(lexer, offset + 1), "_~.-!$&'()*+,;=/?#@%") ? 2 : 0;
    return c == ':' ? 1 : name_character(lexer, offset, first);
}

/* Dots belong to a name only inside it. */
static size_t name_length(Lexer *lexer, size_t (*character)(const Lexer *, size_t, bool)) {
    size_t length = 0;
    for (size_t at = 0;;) {
        const size_t size = character(lexer, at, at == 0);
        if (!size && (at == 0 || lexer_ahead(lexer, at) != '.')) {
            lexer->furthest = MAX(lexer->furthest, lexer->at + at);
            return length;
        }
        at += size ? size : 1;
        length = size ? at : length;
    }
}

bool lexer_may_follow_a_word(char c) {
    return !c || char_is_space(c) || char_in(c, ".,;()[]{}<\"'#+-:@");
}

static void check_end_of_name(Lexer *lexer, Token *token, size_t start) {
    if (lexer_may_follow_a_word(lexer_ahead(lexer, 0)))
        return;
    const Text word = lexer_take_bad_word(lexer, start);
    lexer_flaw(lexer, token, FLAW_TERM, "'%.*s' has a character that a %s", SHOWN(word),
               word.data[0] == '_' ? "blank node's label cannot hold"
                                   : "prefixed name cannot hold; write the whole IRI in <>");
}

void lexer_read_blank(Lexer *lexer, Token *token) {
    const size_t start = lexer->at;
    lexer_copy(lexer, 2);
    buffer_add_text(lexer->out, TURTLE_NAME_MARK);
    const size_t length = name_length(lexer, name_character);
    lexer_copy(lexer, length);
    if (length) {
        check_end_of_name(lexer, token, start);
        return;
    }
    const Text word = lexer_take_bad_word(lexer, start);
    lexer_flaw(lexer, token, FLAW_TERM,
               "'%.*s' is no blank node: its label must start with a letter or a digit",
               SHOWN(word));
}

const char *lexer_advice_on_mark(const Lexer *lexer, size_t at, char mark) {
    return at > 0 && at < lexer->text.length && lexer->text.data[at] == mark &&
                   name_may_hold((unsigned char)lexer->text.data[at - 1])
               ? " (inside a prefixed name, a bracket or an apostrophe needs a backslash)"
               : "";
}

static bool is_keyword(Text word, const char *keyword) {
    return word.length == strlen(keyword) && strncasecmp(word.data, keyword, word.length) == 0;
}

static TokenKind read_keyword(Lexer *lexer, Token *token, size_t length) {
    const size_t start = lexer->at;
    const char *dot = memchr(lexer_rest(lexer).data, '.', length);
    const Text word = {lexer_rest(lexer).data,
                       dot ? (size_t)(dot - lexer_rest(lexer).data) : length};
    const TokenKind kind = text_is(word, "a")                                ? TOKEN_A
                           : text_is(word, "true") || text_is(word, "false") ? TOKEN_VALUE
                           : is_keyword(word, "prefix")                      ? TOKEN_PREFIX
                           : is_keyword(word, "base")                        ? TOKEN_BASE
                           : is_keyword(word, "graph")                       ? TOKEN_GRAPH
                                                                             : TOKEN_OTHER;
    lexer_copy(lexer, word.length);
    if (kind != TOKEN_OTHER)
        return kind;
    const Text bad = lexer_take_bad_word(lexer, start);
    lexer_flaw(lexer, token, FLAW_TERM,
               "'%.*s' is no term: text needs quotes, and a name a prefix or <>%s", SHOWN(bad),
               lexer_advice_on_mark(lexer, start - 1, '('));
    return TOKEN_OTHER;
}

bool lexer_at_word(const Lexer *lexer) {
    uint32_t code = 0;
    return utf8_decode(lexer_rest(lexer), &code) && (code == ':' || name_is_letter(code));
}

TokenKind lexer_read_word(Lexer *lexer, Token *token) {
    const size_t start = lexer->at, prefix = name_length(lexer, name_character);
    if (lexer_ahead(lexer, prefix) != ':')
        return read_keyword(lexer, token, prefix);
    buffer_add_text(lexer->out, TURTLE_NAME_MARK);
    lexer_copy(lexer, prefix + 1);
    lexer_copy(lexer, name_length(lexer, local_character));
    check_end_of_name(lexer, token, start);
    return TOKEN_NAME;
}

static size_t past_digits(const Lexer *lexer, size_t at) {
    while (char_is_digit(lexer_ahead(lexer, at)))
        at++;
    return at;
}

static size_t past_exponent(const Lexer *lexer, size_t at) {
    const size_t digits = at + 1 + char_in(lexer_ahead(lexer, at + 1), "+-");
    return char_in(lexer_ahead(lexer, at), "eE") && char_is_digit(lexer_ahead(lexer, digits))
               ? past_digits(lexer, digits)
               : at;
}

size_t lexer_number_length(const Lexer *lexer) {
    const size_t sign = char_in(lexer_ahead(lexer, 0), "+-"), whole = past_digits(lexer, sign);
    const size_t fraction =
        lexer_ahead(lexer, whole) == '.' ? past_digits(lexer, whole + 1) : whole;
    if (whole == sign && fraction <= whole + 1)
        return 0;
    const size_t end = past_exponent(lexer, fraction);
    return end > whole + 1 ? end : whole;
}
