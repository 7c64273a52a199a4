#include "datasets/readers/turtle_tokens.h"

#include "datasets/readers/turtle_iris.h"
#include "datasets/readers/turtle_literals.h"
#include "datasets/readers/turtle_words.h"

/* Does text go on behind the closing quote? In a collection, any term may stand there. */
static bool closed_too_early(Lexer *lexer) {
    if (lexer_may_follow_a_word(lexer_ahead(lexer, 0)) || lexer_ahead(lexer, 0) == '^' ||
        lexer_number_length(lexer))
        return false;
    Lexer next = *lexer;
    Error ignored;
    next.cause = &ignored;
    const size_t length = lexer->out->length;
    const Token token = turtle_next_token(&next);
    buffer_resize(lexer->out, length);
    lexer->furthest = next.furthest;
    return token.kind == TOKEN_OTHER || token.kind == TOKEN_A;
}

static void read_literal(Lexer *lexer, Token *token) {
    const char quote = lexer_ahead(lexer, 0);
    const Text quotes = {lexer_rest(lexer).data,
                         lexer_ahead(lexer, 1) == quote && lexer_ahead(lexer, 2) == quote ? 3 : 1};
    if (!lexer_read_string(lexer, token, quotes)) {
        const bool runs_on = quotes.length == 3 && !lexer->by_line;
        lexer_flaw(
            lexer, token, runs_on ? FLAW_FILE : FLAW_STATEMENT, "%s%s",
            runs_on ? "a long string starts here and never ends; the file may be truncated"
                    : "a string is not closed on its line: a quote is missing or unescaped, or a "
                      "line break is not written as \\n",
            lexer_advice_on_mark(lexer, (size_t)(quotes.data - lexer->text.data), '\''));
        return;
    }
    if (closed_too_early(lexer))
        lexer_take_inner_quotes(lexer, token, quote);
    if (token->flaw < FLAW_STATEMENT)
        lexer_read_annotation(lexer, token);
}

static TokenKind read_directive(Lexer *lexer, Token *token) {
    const size_t start = lexer->at;
    lexer_copy(lexer, 1);
    while (char_is_letter(lexer_ahead(lexer, 0)))
        lexer_copy(lexer, 1);
    const Text word = lexer_since(lexer, start);
    if (!text_is(word, "@prefix") && !text_is(word, "@base"))
        lexer_flaw(lexer, token, FLAW_STATEMENT,
                   "'%.*s' is neither @prefix, @base nor a string's language", SHOWN(word));
    /* A misspelt directive still ends the meaning that it was to replace. */
    const char initial = (char)(word.length > 3 ? word.data[1] : '\0');
    return char_in(initial, "pP")   ? TOKEN_PREFIX
           : char_in(initial, "bB") ? TOKEN_BASE
                                    : TOKEN_OTHER;
}

static bool at_rdf_star(const Lexer *lexer) {
    const char c = lexer_ahead(lexer, 0), next = lexer_ahead(lexer, 1);
    return (char_in(c, "<>") && next == c) || (c == '{' && next == '|') ||
           (c == '|' && next == '}');
}

static TokenKind read_other(Lexer *lexer, Token *token) {
    uint32_t code = 0;
    if (at_rdf_star(lexer)) {
        lexer->at += 2;
        lexer_flaw(lexer, token, FLAW_STATEMENT,
                   "'%.2s' is RDF-star, a statement about a statement, which RDF 1.1 cannot hold",
                   token->text.data);
    } else if (utf8_decode(lexer_rest(lexer), &code) && (code < ' ' || code > '~')) {
        lexer_take_bad_word(lexer, lexer->at);
        lexer_flaw(lexer, token, FLAW_STATEMENT, "unexpected character U+%04X", code);
    } else {
        const Text word = lexer_take_bad_word(lexer, lexer->at);
        lexer_flaw(lexer, token, FLAW_STATEMENT, "unexpected '%.*s'%s", SHOWN(word),
                   char_in(word.data[0], "?$=!") ? ", which looks like N3 or SPARQL, and is not RDF"
                                                 : "");
    }
    return TOKEN_OTHER;
}

static TokenKind read_token(Lexer *lexer, Token *token) {
    const char c = lexer_ahead(lexer, 0);
    if (lexer->at == lexer->text.length)
        return TOKEN_END;
    if (at_rdf_star(lexer))
        return read_other(lexer, token);
    if (c == '<') {
        lexer_read_iri(lexer, token);
        return TOKEN_IRI;
    }
    if (c == '"' || c == '\'') {
        read_literal(lexer, token);
        return TOKEN_LITERAL;
    }
    if (c == '_' && lexer_ahead(lexer, 1) == ':') {
        lexer_read_blank(lexer, token);
        return TOKEN_BLANK;
    }
    const size_t number = lexer_number_length(lexer);
    if (number || char_in(c, ".;,[](){}")) {
        lexer_copy(lexer, number ? number : 1);
        return number ? TOKEN_VALUE : TOKEN_MARK;
    }
    return c == '@'               ? read_directive(lexer, token)
           : lexer_at_word(lexer) ? lexer_read_word(lexer, token)
                                  : read_other(lexer, token);
}

Token turtle_next_token(Lexer *lexer) {
    lexer_skip_space(lexer);
    const size_t start = lexer->at, spelled = lexer->out->length;
    Token token = {.text = lexer_rest(lexer), .line = lexer->line};
    token.kind = read_token(lexer, &token);
    token.text = lexer_since(lexer, start);
    lexer->furthest = MAX(lexer->furthest, lexer->at);
    if (token.flaw != FLAW_FILE && !reader_check_utf8(token.text, lexer->cause))
        token.flaw = MAX(token.flaw, FLAW_TERM);
    if (token.flaw) {
        buffer_resize(lexer->out, spelled);
        buffer_add_text(lexer->out, TURTLE_BAD_TERM);
    }
    return token;
}
