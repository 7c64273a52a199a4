#include "datasets/readers/turtle_literals.h"

#include "datasets/readers/names.h"
#include "datasets/readers/turtle_iris.h"
#include "datasets/readers/turtle_words.h"

static void read_escape(Lexer *lexer, Token *token) {
    uint32_t code = 0;
    const size_t length = lexer_read_character(lexer, token, lexer_rest(lexer), &code);
    if (length) {
        buffer_printf(lexer->out, "\\U%08X", code);
        lexer->at += length;
    } else if (char_in(lexer_ahead(lexer, 1), "tbnrf\"'\\")) {
        lexer_copy(lexer, 2);
    } else {
        if (lexer_repairs(lexer))
            lexer->repairs[REPAIR_BACKSLASH]++;
        else
            lexer_flaw(lexer, token, FLAW_TERM,
                       "'%.*s' is no escape; write a backslash as \\\\ (--repair keeps it as text)",
                       (int)utf8_cut(lexer_rest(lexer), 2).length, lexer_rest(lexer).data);
        buffer_add_text(lexer->out, "\\\\");
        lexer->at++;
    }
}

static size_t plain_length(Text text) {
    static const bool special[256] = {
        ['\0'] = true, ['\n'] = true, ['\r'] = true, ['"'] = true, ['\''] = true, ['\\'] = true};
    size_t length = 0;
    while (length < text.length && !special[(unsigned char)text.data[length]])
        length++;
    return length;
}

bool lexer_read_string(Lexer *lexer, Token *token, Text quotes) {
    lexer->at += quotes.length;
    buffer_add_char(lexer->out, '"');
    for (;;) {
        lexer_copy(lexer, plain_length(lexer_rest(lexer)));
        const char c = lexer_ahead(lexer, 0);
        if (text_has_prefix(lexer_rest(lexer), quotes))
            break;
        if (lexer->at == lexer->text.length || (quotes.length == 1 && char_in(c, "\n\r")))
            return false;
        if (c == '\\') {
            read_escape(lexer, token);
        } else {
            buffer_add_text(lexer->out, c == '\n'   ? "\\n"
                                        : c == '\r' ? "\\r"
                                        : c == '"'  ? "\\\""
                                        : c         ? "'"
                                                    : "\\u0000");
            lexer->line += c == '\n';
            lexer->at++;
        }
    }
    lexer->at += quotes.length;
    buffer_add_char(lexer->out, '"');
    return true;
}

static void read_language(Lexer *lexer, Token *token) {
    const size_t start = ++lexer->at;
    while (name_may_hold((unsigned char)lexer_ahead(lexer, 0)) &&
           (unsigned char)lexer_ahead(lexer, 0) < 0x80)
        lexer->at++;
    buffer_add_char(lexer->out, '@');
    if (!reading_add_language(lexer_repairs(lexer), lexer_since(lexer, start), lexer->out,
                              lexer->repairs, lexer->cause))
        token->flaw = MAX(token->flaw, FLAW_TERM);
}

static void read_datatype(Lexer *lexer, Token *token) {
    lexer_copy(lexer, 2);
    lexer_skip_space(lexer);
    if (lexer_ahead(lexer, 0) == '<')
        lexer_read_iri(lexer, token);
    else if (lexer->by_line || !lexer_at_word(lexer) || lexer_read_word(lexer, token) != TOKEN_NAME)
        lexer_flaw(lexer, token, FLAW_STATEMENT, "'^^' must be followed by a datatype's IRI%s",
                   lexer->by_line ? " in <>" : "");
}

void lexer_read_annotation(Lexer *lexer, Token *token) {
    const size_t at = lexer->at, line = lexer->line;
    lexer_skip_space(lexer);
    if (lexer_ahead(lexer, 0) == '^' && lexer_ahead(lexer, 1) == '^') {
        read_datatype(lexer, token);
    } else if (lexer_ahead(lexer, 0) == '@' &&
               (lexer->at == at || !(text_has_prefix(lexer_rest(lexer), text_of("@prefix")) ||
                                     text_has_prefix(lexer_rest(lexer), text_of("@base"))))) {
        read_language(lexer, token);
    } else {
        lexer->at = at;
        lexer->line = line;
    }
}

/* With its quotes in pairs, the literal seems to end at the first quote before punctuation. */
void lexer_take_inner_quotes(Lexer *lexer, Token *token, char quote) {
    const Text line = lexer_rest_of_line(lexer);
    size_t quotes = 0, end = 0;
    for (size_t at = 0; at < line.length && !end; at++) {
        if (line.data[at] != quote || line.data[at - 1] == '\\')
            continue;
        const Text after = text_trim(text_from(line, at + 1));
        if (++quotes % 2 == 0 && (after.length == 0 || char_in(after.data[0], "@^.,;])}")))
            end = at + 1;
    }
    const bool certain = end && !memmem(line.data, end, ". ", 2);
    lexer->at += certain ? end : line.length;
    const Text shown = {token->text.data, (size_t)(lexer_rest(lexer).data - token->text.data)};
    lexer_flaw(lexer, token, certain ? FLAW_TERM : FLAW_STATEMENT,
               "an unescaped quote in the string %.*s; write it as \\%c", SHOWN(shown), quote);
}
