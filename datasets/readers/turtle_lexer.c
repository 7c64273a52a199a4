#include "datasets/readers/turtle_lexer.h"

#include <ctype.h>

enum { FIRST_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, LAST_SURROGATE = 0xDFFF };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

Text lexer_rest_of_line(Lexer *lexer) {
    size_t end = lexer->at;
    while (end < lexer->text.length && !char_in(lexer->text.data[end], "\n\r"))
        end++;
    lexer->furthest = MAX(lexer->furthest, end);
    return (Text){lexer->text.data + lexer->at, end - lexer->at};
}

void lexer_flaw(Lexer *lexer, Token *token, Flaw level, const char *format, ...) {
    if (level <= token->flaw)
        return;
    token->flaw = level;
    va_list arguments;
    va_start(arguments, format);
    error_vset(lexer->cause, format, arguments);
    va_end(arguments);
}

/* Files that were joined keep their byte-order marks. */
static bool at_byte_order_mark(const Lexer *lexer) {
    return text_has_prefix(lexer_rest(lexer), text_of(BYTE_ORDER_MARK)) &&
           (lexer->at == 0 || lexer->text.data[lexer->at - 1] == '\n');
}

void lexer_skip_space(Lexer *lexer) {
    for (char c; (c = lexer_ahead(lexer, 0)) == '#' || char_is_space(c) ||
                 (c == BYTE_ORDER_MARK[0] && at_byte_order_mark(lexer));) {
        lexer->line += c == '\n';
        lexer->at += c == '#'           ? lexer_rest_of_line(lexer).length
                     : char_is_space(c) ? 1
                                        : strlen(BYTE_ORDER_MARK);
    }
    lexer->furthest = MAX(lexer->furthest, lexer->at);
}

Text lexer_take_bad_word(Lexer *lexer, size_t start) {
    const size_t least = MAX(lexer->at, start + 1);
    while (lexer->at < lexer->text.length && !char_is_space(lexer_ahead(lexer, 0)) &&
           !char_in(lexer_ahead(lexer, 0), "\"<[]{}();,"))
        lexer->at++;
    lexer->furthest = MAX(lexer->furthest, lexer->at);
    while (lexer->at > least && lexer->text.data[lexer->at - 1] == '.')
        lexer->at--;
    lexer->at = MAX(lexer->at, least);
    return lexer_since(lexer, start);
}

/* The length of the \u or \U escape that starts `text`, or 0. */
static size_t read_code(Text text, uint32_t *code) {
    if (text.length < 2 || text.data[0] != '\\' || !char_in(text.data[1], "uU"))
        return 0;
    const size_t length = text.data[1] == 'u' ? 6 : 10;
    *code = 0;
    for (size_t i = 2; i < length; i++) {
        if (i >= text.length || !isxdigit((unsigned char)text.data[i]))
            return 0;
        const char digit = text.data[i];
        *code =
            *code << 4 | (uint32_t)(char_is_digit(digit) ? digit - '0' : (digit | 32) - 'a' + 10);
    }
    return length;
}

static bool is_character(uint32_t code) {
    return code <= 0x10FFFF && (code < FIRST_SURROGATE || code > LAST_SURROGATE);
}

size_t lexer_read_character(Lexer *lexer, Token *token, Text text, uint32_t *code) {
    const size_t length = read_code(text, code);
    if (!length || is_character(*code))
        return length;
    uint32_t low = 0;
    const size_t second = read_code(text_from(text, length), &low);
    const bool pair =
        *code < LOW_SURROGATE && second && low >= LOW_SURROGATE && low <= LAST_SURROGATE;
    if (pair && lexer_repairs(lexer)) {
        lexer->repairs[REPAIR_SURROGATES]++;
        *code = 0x10000 + ((*code - FIRST_SURROGATE) << 10) + (low - LOW_SURROGATE);
        return length + second;
    }
    lexer_flaw(lexer, token, FLAW_TERM, "the escape %.*s is %s", (int)length, text.data,
               pair               ? "half of a surrogate pair (--repair joins the two)"
               : *code > 0x10FFFF ? "beyond Unicode"
                                  : "a lone surrogate, which is no character");
    *code = '?';
    return length;
}
