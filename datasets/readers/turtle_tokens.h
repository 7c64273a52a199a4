/* The tokens of Turtle and its relatives, checked and spelled again in the one way that serd 0.30
 * reads right. As written, it drops the type of `42.`, leaves an escape after a quote in a long
 * string undecoded, merges the labels b1 and B1, and refuses `true:x`. */
#pragma once

#include "datasets/readers/turtle_lexer.h"

Token turtle_next_token(Lexer *lexer);

static inline bool token_is_mark(const Token *token, const char *marks) {
    return token->kind == TOKEN_MARK && char_in(token->text.data[0], marks);
}

/* Of a literal: is it quoted in the one way that N-Triples knows? */
static inline bool token_is_short_string(const Token *token) {
    return token->text.data[0] == '"' && !text_has_prefix(token->text, text_of("\"\"\""));
}
