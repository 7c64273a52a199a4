/* The tokens without brackets or quotes: prefixed names, blank nodes, keywords and numbers. */
#pragma once

#include "datasets/readers/turtle_lexer.h"

void lexer_read_blank(Lexer *lexer, Token *token);
bool lexer_may_follow_a_word(char c);
/* In :O'Brien and :Mercury_(planet), the name ends before the mark at `at`. */
const char *lexer_advice_on_mark(const Lexer *lexer, size_t at, char mark);
bool lexer_at_word(const Lexer *lexer);
TokenKind lexer_read_word(Lexer *lexer, Token *token);
/* 0 if there is no number. A dot belongs to it only before a digit or an exponent. */
size_t lexer_number_length(const Lexer *lexer);
