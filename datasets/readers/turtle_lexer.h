/* What the files behind turtle_tokens.h share. */
#pragma once

#include "datasets/readers/turtle_tokens.h"

static inline char lexer_ahead(const Lexer *lexer, size_t offset) {
    if (lexer->at + offset >= lexer->text.length)
        return '\0';
    return lexer->text.data[lexer->at + offset];
}

static inline Text lexer_rest(const Lexer *lexer) {
    return text_from(lexer->text, lexer->at);
}

static inline Text lexer_since(const Lexer *lexer, size_t start) {
    return (Text){lexer->text.data + start, lexer->at - start};
}

static inline void lexer_copy(Lexer *lexer, size_t length) {
    buffer_add(lexer->out, lexer->text.data + lexer->at, length);
    lexer->at += length;
}

static inline bool lexer_repairs(const Lexer *lexer) {
    return lexer->reading && lexer->reading->repair;
}

Text lexer_rest_of_line(Lexer *lexer);
/* The worst flaw of a token counts, and the first of those. */
void lexer_flaw(Lexer *lexer, Token *token, Flaw level, const char *format, ...) PRINTF_LIKE(4);
void lexer_skip_space(Lexer *lexer);
/* Takes the rest of a word that is no token, but not the punctuation at its end. */
Text lexer_take_bad_word(Lexer *lexer, size_t start);
/* Java writes a character above U+FFFF as the two halves of its UTF-16 form. */
size_t lexer_read_character(Lexer *lexer, Token *token, Text text, uint32_t *code);

/* In turtle_iris.c: */

void lexer_read_iri(Lexer *lexer, Token *token);

/* In turtle_literals.c: */

void lexer_read_literal(Lexer *lexer, Token *token);

/* In turtle_tokens.c: */

bool lexer_may_follow_a_word(char c);
/* In :O'Brien and :Mercury_(planet), the name ends before the mark at `at`. */
const char *lexer_advice_on_mark(const Lexer *lexer, size_t at, char mark);
bool lexer_at_word(const Lexer *lexer);
TokenKind lexer_read_word(Lexer *lexer, Token *token);
/* 0 if there is no number. A dot belongs to it only before a digit or an exponent. */
size_t lexer_number_length(const Lexer *lexer);
