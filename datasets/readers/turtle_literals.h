/* The parts of a token in quotes. */
#pragma once

#include "datasets/readers/turtle_lexer.h"

/* Respells it as a short string in double quotes. False if it never ends. */
bool lexer_read_string(Lexer *lexer, Token *token, Text quotes);
/* Its language or datatype, if one follows. */
void lexer_read_annotation(Lexer *lexer, Token *token);
/* The rest of a string that an unescaped quote closed too early. */
void lexer_take_inner_quotes(Lexer *lexer, Token *token, char quote);
