/* Where the reading of a token stands, and the steps that all kinds of token share. */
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
