#include "datasets/readers/turtle_iris.h"

#include "datasets/iri.h"

/* Dumps of single lines have IRIs with a '>' in them. */
static bool closes_iri(const Lexer *lexer, size_t at) {
    const Text after = text_from(lexer_rest(lexer), at + 1);
    return lexer_ahead(lexer, at) == '>' &&
           (!lexer->by_line || char_in(lexer_ahead(lexer, at + 1), " \t<_\".#,;)]") ||
            !memchr(after.data, '>', after.length));
}

static bool interrupts_iri(const Lexer *lexer, size_t at) {
    return lexer->at + at >= lexer->text.length || char_in(lexer_ahead(lexer, at), "\n\r") ||
           (lexer_ahead(lexer, at) == '<' && char_is_space(lexer_ahead(lexer, at - 1)));
}

static void respell_unusual_iri(Lexer *lexer, Token *token, Text written) {
    Buffer iri = {0};
    char culprit = '>';
    bool illegal = false;
    for (size_t at = 0; at < written.length;) {
        uint32_t code = (unsigned char)written.data[at];
        const size_t escape = lexer_read_character(lexer, token, text_from(written, at), &code);
        if (escape)
            utf8_add(&iri, code);
        else
            buffer_add_char(&iri, written.data[at]);
        const char last = iri.data[iri.length - 1];
        /* The W3C's tests refuse only these four as escapes, and the rest needs no flag. */
        if (!illegal && iri_cannot_hold(last) && (!escape || !last || char_in(last, " <>"))) {
            illegal = true;
            culprit = last;
        }
        at += escape ? escape : 1;
    }
    if (illegal && !lexer_repairs(lexer))
        lexer_flaw(lexer, token, FLAW_TERM,
                   "an IRI cannot hold %s, as <%.*s> does (--repair percent-encodes it)",
                   culprit == ' '  ? "a space"
                   : culprit < ' ' ? "a control character"
                                   : (char[]){'\'', culprit, '\'', '\0'},
                   SHOWN(written));
    if (term_add_iri(lexer->out, text_of_buffer(&iri)) && lexer->reading && !token->flaw)
        reading_note_encoded(lexer->reading, text_of_buffer(&iri));
    buffer_free(&iri);
}

static void respell_iri(Lexer *lexer, Token *token) {
    const Text text = lexer_rest(lexer);
    size_t end = 1;
    while (end < text.length && !iri_cannot_hold(text.data[end]))
        end++;
    const size_t plain = end;
    while (!interrupts_iri(lexer, end) && !closes_iri(lexer, end))
        end++;
    lexer->furthest = MAX(lexer->furthest, lexer->at + end);
    if (lexer_ahead(lexer, end) == '>' && end == plain) {
        lexer_copy(lexer, end + 1);
    } else if (lexer_ahead(lexer, end) == '>') {
        respell_unusual_iri(lexer, token, (Text){lexer_rest(lexer).data + 1, end - 1});
        lexer->at += end + 1;
    } else {
        const Text word = lexer_take_bad_word(lexer, lexer->at++);
        lexer_flaw(lexer, token, FLAW_STATEMENT, "the IRI %.*s lacks its '>'", SHOWN(word));
    }
}

void lexer_read_iri(Lexer *lexer, Token *token) {
    const size_t start = lexer->at, spelled = lexer->out->length;
    respell_iri(lexer, token);
    if (lexer->by_line && !token->flaw &&
        !iri_is_absolute(text_from(text_of_buffer(lexer->out), spelled + 1)))
        lexer_flaw(
            lexer, token, FLAW_TERM,
            "%.*s is a relative IRI, which N-Triples and N-Quads do not have (--format turtle "
            "resolves it against --base)",
            SHOWN(lexer_since(lexer, start)));
}
