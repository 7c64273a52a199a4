/* The tokens of Turtle and its relatives, checked and spelled again in the one way that serd 0.30
 * reads right. As written, it drops the type of `42.`, leaves an escape after a quote in a long
 * string undecoded, merges the labels b1 and B1, and refuses `true:x`. */
#pragma once

#include "datasets/readers/reader.h"

/* A prefix or a label is respelled with this before it, so that it is never a word of serd's. */
#define TURTLE_NAME_MARK "w"
/* What a bad term is respelled as. It lacks the mark, so no file can spell it. */
#define TURTLE_BAD_TERM "bad:"

typedef enum {
    TOKEN_END,
    TOKEN_IRI,
    TOKEN_NAME,
    TOKEN_BLANK,
    TOKEN_LITERAL, /* a string, with its language or datatype */
    TOKEN_VALUE,   /* a number, true or false */
    TOKEN_A,
    TOKEN_PREFIX, /* this and the next, with or without '@' */
    TOKEN_BASE,
    TOKEN_GRAPH,
    TOKEN_MARK,  /* one of . ; , [ ] ( ) { } */
    TOKEN_OTHER, /* always flawed */
} TokenKind;

typedef enum {
    FLAW_NONE,
    FLAW_TERM,      /* only the triples with this term are lost */
    FLAW_STATEMENT, /* it is not clear where the term ends */
    FLAW_FILE,      /* nor where anything after it begins */
} Flaw;

typedef struct {
    TokenKind kind;
    Flaw flaw;
    Text text;   /* as written */
    size_t line; /* counted from the start of the lexer's text */
} Token;

/* A copy can look ahead without moving the original. */
typedef struct {
    Text text;
    bool by_line;     /* N-Triples or N-Quads */
    Reading *reading; /* NULL when only the kinds are of interest */
    Buffer *out;      /* gets each token's new spelling */
    Error *cause;     /* of the last token's flaw */
    size_t at, line;
    size_t furthest; /* that any token had to look; more text may change a token near there */
    uint64_t repairs[REPAIR_KINDS];
} Lexer;

Token turtle_next_token(Lexer *lexer);

static inline bool token_is_mark(const Token *token, const char *marks) {
    return token->kind == TOKEN_MARK && char_in(token->text.data[0], marks);
}

/* Of a literal: is it quoted in the one way that N-Triples knows? */
static inline bool token_is_short_string(const Token *token) {
    return token->text.data[0] == '"' && !text_has_prefix(token->text, text_of("\"\"\""));
}
