#include "datasets/readers/turtle_tokens.h"

#include "datasets/iri.h"
#include "datasets/readers/names.h"

#include <ctype.h>
#include <strings.h>

enum { FIRST_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, LAST_SURROGATE = 0xDFFF };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static char ahead(const Lexer *lexer, size_t offset) {
    if (lexer->at + offset >= lexer->text.length)
        return '\0';
    return lexer->text.data[lexer->at + offset];
}

static Text rest(const Lexer *lexer) {
    return text_from(lexer->text, lexer->at);
}

static Text since(const Lexer *lexer, size_t start) {
    return (Text){lexer->text.data + start, lexer->at - start};
}

static Text rest_of_line(Lexer *lexer) {
    size_t end = lexer->at;
    while (end < lexer->text.length && !char_in(lexer->text.data[end], "\n\r"))
        end++;
    lexer->furthest = MAX(lexer->furthest, end);
    return (Text){lexer->text.data + lexer->at, end - lexer->at};
}

static void copy(Lexer *lexer, size_t length) {
    buffer_add(lexer->out, lexer->text.data + lexer->at, length);
    lexer->at += length;
}

static bool repairing(const Lexer *lexer) {
    return lexer->reading && lexer->reading->repair;
}

/* The worst flaw of a token counts, and the first of those. */
PRINTF_LIKE(4)
static void flaw(Lexer *lexer, Token *token, Flaw level, const char *format, ...) {
    if (level <= token->flaw)
        return;
    token->flaw = level;
    Buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&cause, format, arguments);
    va_end(arguments);
    error_set(lexer->cause, "%s", cause.data);
    buffer_free(&cause);
}

/* Files that were joined keep their byte-order marks. */
static bool at_byte_order_mark(const Lexer *lexer) {
    return text_has_prefix(rest(lexer), text_of(BYTE_ORDER_MARK)) &&
           (lexer->at == 0 || lexer->text.data[lexer->at - 1] == '\n');
}

static void skip_space(Lexer *lexer) {
    for (char c; (c = ahead(lexer, 0)) == '#' || char_is_space(c) ||
                 (c == BYTE_ORDER_MARK[0] && at_byte_order_mark(lexer));) {
        lexer->line += c == '\n';
        lexer->at += c == '#'           ? rest_of_line(lexer).length
                     : char_is_space(c) ? 1
                                        : strlen(BYTE_ORDER_MARK);
    }
    lexer->furthest = MAX(lexer->furthest, lexer->at);
}

/* Takes the rest of a word that is no token, but not the punctuation at its end. */
static Text take_bad_word(Lexer *lexer, size_t start) {
    const size_t least = MAX(lexer->at, start + 1);
    while (lexer->at < lexer->text.length && !char_is_space(ahead(lexer, 0)) &&
           !char_in(ahead(lexer, 0), "\"<[]{}();,"))
        lexer->at++;
    lexer->furthest = MAX(lexer->furthest, lexer->at);
    while (lexer->at > least && lexer->text.data[lexer->at - 1] == '.')
        lexer->at--;
    lexer->at = MAX(lexer->at, least);
    return since(lexer, start);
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

/* Java writes a character above U+FFFF as the two halves of its UTF-16 form. */
static size_t read_character(Lexer *lexer, Token *token, Text text, uint32_t *code) {
    const size_t length = read_code(text, code);
    if (!length || is_character(*code))
        return length;
    uint32_t low = 0;
    const size_t second = read_code(text_from(text, length), &low);
    const bool pair =
        *code < LOW_SURROGATE && second && low >= LOW_SURROGATE && low <= LAST_SURROGATE;
    if (pair && repairing(lexer)) {
        lexer->repairs[REPAIR_SURROGATES]++;
        *code = 0x10000 + ((*code - FIRST_SURROGATE) << 10) + (low - LOW_SURROGATE);
        return length + second;
    }
    flaw(lexer, token, FLAW_TERM, "the escape %.*s is %s", (int)length, text.data,
         pair               ? "half of a surrogate pair (--repair joins the two)"
         : *code > 0x10FFFF ? "beyond Unicode"
                            : "a lone surrogate, which is no character");
    *code = '?';
    return length;
}

/* Dumps of single lines have IRIs with a '>' in them. */
static bool closes_iri(const Lexer *lexer, size_t at) {
    const Text after = text_from(rest(lexer), at + 1);
    return ahead(lexer, at) == '>' &&
           (!lexer->by_line || char_in(ahead(lexer, at + 1), " \t<_\".#,;)]") ||
            !memchr(after.data, '>', after.length));
}

static bool interrupts_iri(const Lexer *lexer, size_t at) {
    return lexer->at + at >= lexer->text.length || char_in(ahead(lexer, at), "\n\r") ||
           (ahead(lexer, at) == '<' && char_is_space(ahead(lexer, at - 1)));
}

static void respell_unusual_iri(Lexer *lexer, Token *token, Text written) {
    Buffer iri = {0};
    char culprit = '>';
    bool illegal = false;
    for (size_t at = 0; at < written.length;) {
        uint32_t code = (unsigned char)written.data[at];
        const size_t escape = read_character(lexer, token, text_from(written, at), &code);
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
    if (illegal && !repairing(lexer))
        flaw(lexer, token, FLAW_TERM,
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
    const Text text = rest(lexer);
    size_t end = 1;
    while (end < text.length && !iri_cannot_hold(text.data[end]))
        end++;
    const size_t plain = end;
    while (!interrupts_iri(lexer, end) && !closes_iri(lexer, end))
        end++;
    lexer->furthest = MAX(lexer->furthest, lexer->at + end);
    if (ahead(lexer, end) == '>' && end == plain) {
        copy(lexer, end + 1);
    } else if (ahead(lexer, end) == '>') {
        respell_unusual_iri(lexer, token, (Text){rest(lexer).data + 1, end - 1});
        lexer->at += end + 1;
    } else {
        const Text word = take_bad_word(lexer, lexer->at++);
        flaw(lexer, token, FLAW_STATEMENT, "the IRI %.*s lacks its '>'", SHOWN(word));
    }
}

static void read_iri(Lexer *lexer, Token *token) {
    const size_t start = lexer->at, spelled = lexer->out->length;
    respell_iri(lexer, token);
    if (lexer->by_line && !token->flaw &&
        !iri_is_absolute(text_from(text_of_buffer(lexer->out), spelled + 1)))
        flaw(lexer, token, FLAW_TERM,
             "%.*s is a relative IRI, which N-Triples and N-Quads do not have (--format turtle "
             "resolves it against --base)",
             SHOWN(since(lexer, start)));
}

/* The length of the character at `offset` if it fits there in a name, or 0. */
static size_t name_character(const Lexer *lexer, size_t offset, bool first) {
    uint32_t code = 0;
    const size_t size = utf8_decode(text_from(rest(lexer), offset), &code);
    const bool fits = first ? name_is_letter(code) || code == '_' || (code >= '0' && code <= '9')
                            : name_may_hold(code);
    return fits ? size : 0;
}

static size_t local_character(const Lexer *lexer, size_t offset, bool first) {
    const char c = ahead(lexer, offset);
    if (c == '%')
        return isxdigit((unsigned char)ahead(lexer, offset + 1)) &&
                       isxdigit((unsigned char)ahead(lexer, offset + 2))
                   ? 3
                   : 0;
    if (c == '\\')
        return char_in(ahead(lexer, offset + 1), "_~.-!$&'()*+,;=/?#@%") ? 2 : 0;
    return c == ':' ? 1 : name_character(lexer, offset, first);
}

/* Dots belong to a name only inside it. */
static size_t name_length(Lexer *lexer, size_t (*character)(const Lexer *, size_t, bool)) {
    size_t length = 0;
    for (size_t at = 0;;) {
        const size_t size = character(lexer, at, at == 0);
        if (!size && (at == 0 || ahead(lexer, at) != '.')) {
            lexer->furthest = MAX(lexer->furthest, lexer->at + at);
            return length;
        }
        at += size ? size : 1;
        length = size ? at : length;
    }
}

static bool may_follow_a_word(char c) {
    return !c || char_is_space(c) || char_in(c, ".,;()[]{}<\"'#+-:@");
}

static void check_end_of_name(Lexer *lexer, Token *token, size_t start) {
    if (may_follow_a_word(ahead(lexer, 0)))
        return;
    const Text word = take_bad_word(lexer, start);
    flaw(lexer, token, FLAW_TERM, "'%.*s' has a character that a %s", SHOWN(word),
         word.data[0] == '_' ? "blank node's label cannot hold"
                             : "prefixed name cannot hold; write the whole IRI in <>");
}

static void read_blank(Lexer *lexer, Token *token) {
    const size_t start = lexer->at;
    copy(lexer, 2);
    buffer_add_text(lexer->out, TURTLE_NAME_MARK);
    const size_t length = name_length(lexer, name_character);
    copy(lexer, length);
    if (length) {
        check_end_of_name(lexer, token, start);
        return;
    }
    const Text word = take_bad_word(lexer, start);
    flaw(lexer, token, FLAW_TERM,
         "'%.*s' is no blank node: its label must start with a letter or a digit", SHOWN(word));
}

/* In :O'Brien and :Mercury_(planet), the name ends before the mark at `at`. */
static const char *advice_on_mark(const Lexer *lexer, size_t at, char mark) {
    return at > 0 && at < lexer->text.length && lexer->text.data[at] == mark &&
                   name_may_hold((unsigned char)lexer->text.data[at - 1])
               ? " (inside a prefixed name, a bracket or an apostrophe needs a backslash)"
               : "";
}

static bool is_keyword(Text word, const char *keyword) {
    return word.length == strlen(keyword) && strncasecmp(word.data, keyword, word.length) == 0;
}

static TokenKind read_keyword(Lexer *lexer, Token *token, size_t length) {
    const size_t start = lexer->at;
    const char *dot = memchr(rest(lexer).data, '.', length);
    const Text word = {rest(lexer).data, dot ? (size_t)(dot - rest(lexer).data) : length};
    const TokenKind kind = text_is(word, "a")                                ? TOKEN_A
                           : text_is(word, "true") || text_is(word, "false") ? TOKEN_VALUE
                           : is_keyword(word, "prefix")                      ? TOKEN_PREFIX
                           : is_keyword(word, "base")                        ? TOKEN_BASE
                           : is_keyword(word, "graph")                       ? TOKEN_GRAPH
                                                                             : TOKEN_OTHER;
    copy(lexer, word.length);
    if (kind != TOKEN_OTHER)
        return kind;
    const Text bad = take_bad_word(lexer, start);
    flaw(lexer, token, FLAW_TERM,
         "'%.*s' is no term: text needs quotes, and a name a prefix or <>%s", SHOWN(bad),
         advice_on_mark(lexer, start - 1, '('));
    return TOKEN_OTHER;
}

static bool at_word(const Lexer *lexer) {
    uint32_t code = 0;
    return utf8_decode(rest(lexer), &code) && (code == ':' || name_is_letter(code));
}

static TokenKind read_word(Lexer *lexer, Token *token) {
    const size_t start = lexer->at, prefix = name_length(lexer, name_character);
    if (ahead(lexer, prefix) != ':')
        return read_keyword(lexer, token, prefix);
    buffer_add_text(lexer->out, TURTLE_NAME_MARK);
    copy(lexer, prefix + 1);
    copy(lexer, name_length(lexer, local_character));
    check_end_of_name(lexer, token, start);
    return TOKEN_NAME;
}

static size_t past_digits(const Lexer *lexer, size_t at) {
    while (char_is_digit(ahead(lexer, at)))
        at++;
    return at;
}

static size_t past_exponent(const Lexer *lexer, size_t at) {
    const size_t digits = at + 1 + char_in(ahead(lexer, at + 1), "+-");
    return char_in(ahead(lexer, at), "eE") && char_is_digit(ahead(lexer, digits))
               ? past_digits(lexer, digits)
               : at;
}

/* 0 if there is no number. A dot belongs to it only before a digit or an exponent. */
static size_t number_length(const Lexer *lexer) {
    const size_t sign = char_in(ahead(lexer, 0), "+-"), whole = past_digits(lexer, sign);
    const size_t fraction = ahead(lexer, whole) == '.' ? past_digits(lexer, whole + 1) : whole;
    if (whole == sign && fraction <= whole + 1)
        return 0;
    const size_t end = past_exponent(lexer, fraction);
    return end > whole + 1 ? end : whole;
}

static void read_escape(Lexer *lexer, Token *token) {
    uint32_t code = 0;
    const size_t length = read_character(lexer, token, rest(lexer), &code);
    if (length) {
        buffer_printf(lexer->out, "\\U%08X", code);
        lexer->at += length;
    } else if (char_in(ahead(lexer, 1), "tbnrf\"'\\")) {
        copy(lexer, 2);
    } else {
        if (repairing(lexer))
            lexer->repairs[REPAIR_BACKSLASH]++;
        else
            flaw(lexer, token, FLAW_TERM,
                 "'%.*s' is no escape; write a backslash as \\\\ (--repair keeps it as text)",
                 (int)utf8_cut(rest(lexer), 2).length, rest(lexer).data);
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

/* Respells it as a short string in double quotes. False if it never ends. */
static bool read_string(Lexer *lexer, Token *token, Text quotes) {
    lexer->at += quotes.length;
    buffer_add_char(lexer->out, '"');
    for (;;) {
        copy(lexer, plain_length(rest(lexer)));
        const char c = ahead(lexer, 0);
        if (text_has_prefix(rest(lexer), quotes))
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
    while (name_may_hold((unsigned char)ahead(lexer, 0)) && (unsigned char)ahead(lexer, 0) < 0x80)
        lexer->at++;
    buffer_add_char(lexer->out, '@');
    if (!reading_add_language(repairing(lexer), since(lexer, start), lexer->out, lexer->repairs,
                              lexer->cause))
        token->flaw = MAX(token->flaw, FLAW_TERM);
}

static void read_datatype(Lexer *lexer, Token *token) {
    copy(lexer, 2);
    skip_space(lexer);
    if (ahead(lexer, 0) == '<')
        read_iri(lexer, token);
    else if (lexer->by_line || !at_word(lexer) || read_word(lexer, token) != TOKEN_NAME)
        flaw(lexer, token, FLAW_STATEMENT, "'^^' must be followed by a datatype's IRI%s",
             lexer->by_line ? " in <>" : "");
}

static void read_annotation(Lexer *lexer, Token *token) {
    const size_t at = lexer->at, line = lexer->line;
    skip_space(lexer);
    if (ahead(lexer, 0) == '^' && ahead(lexer, 1) == '^') {
        read_datatype(lexer, token);
    } else if (ahead(lexer, 0) == '@' &&
               (lexer->at == at || !(text_has_prefix(rest(lexer), text_of("@prefix")) ||
                                     text_has_prefix(rest(lexer), text_of("@base"))))) {
        read_language(lexer, token);
    } else {
        lexer->at = at;
        lexer->line = line;
    }
}

/* Does text go on behind the closing quote? In a collection, any term may stand there. */
static bool closed_too_early(Lexer *lexer) {
    if (may_follow_a_word(ahead(lexer, 0)) || ahead(lexer, 0) == '^' || number_length(lexer))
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

/* With its quotes in pairs, the literal seems to end at the first quote before punctuation. */
static void take_inner_quotes(Lexer *lexer, Token *token, char quote) {
    const Text line = rest_of_line(lexer);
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
    const Text shown = {token->text.data, (size_t)(rest(lexer).data - token->text.data)};
    flaw(lexer, token, certain ? FLAW_TERM : FLAW_STATEMENT,
         "an unescaped quote in the string %.*s; write it as \\%c", SHOWN(shown), quote);
}

static void read_literal(Lexer *lexer, Token *token) {
    const char quote = ahead(lexer, 0);
    const Text quotes = {rest(lexer).data,
                         ahead(lexer, 1) == quote && ahead(lexer, 2) == quote ? 3 : 1};
    if (!read_string(lexer, token, quotes)) {
        const bool runs_on = quotes.length == 3 && !lexer->by_line;
        flaw(lexer, token, runs_on ? FLAW_FILE : FLAW_STATEMENT, "%s%s",
             runs_on ? "a long string starts here and never ends; the file may be truncated"
                     : "a string is not closed on its line: a quote is missing or unescaped, or a "
                       "line break is not written as \\n",
             advice_on_mark(lexer, (size_t)(quotes.data - lexer->text.data), '\''));
        return;
    }
    if (closed_too_early(lexer))
        take_inner_quotes(lexer, token, quote);
    if (token->flaw < FLAW_STATEMENT)
        read_annotation(lexer, token);
}

static TokenKind read_directive(Lexer *lexer, Token *token) {
    const size_t start = lexer->at;
    copy(lexer, 1);
    while (char_is_letter(ahead(lexer, 0)))
        copy(lexer, 1);
    const Text word = since(lexer, start);
    if (!text_is(word, "@prefix") && !text_is(word, "@base"))
        flaw(lexer, token, FLAW_STATEMENT,
             "'%.*s' is neither @prefix, @base nor a string's language", SHOWN(word));
    /* A misspelt directive still ends the meaning that it was to replace. */
    const char initial = (char)(word.length > 3 ? word.data[1] : '\0');
    return char_in(initial, "pP")   ? TOKEN_PREFIX
           : char_in(initial, "bB") ? TOKEN_BASE
                                    : TOKEN_OTHER;
}

static bool at_rdf_star(const Lexer *lexer) {
    const char c = ahead(lexer, 0), next = ahead(lexer, 1);
    return (char_in(c, "<>") && next == c) || (c == '{' && next == '|') ||
           (c == '|' && next == '}');
}

static TokenKind read_other(Lexer *lexer, Token *token) {
    uint32_t code = 0;
    if (at_rdf_star(lexer)) {
        lexer->at += 2;
        flaw(lexer, token, FLAW_STATEMENT,
             "'%.2s' is RDF-star, a statement about a statement, which RDF 1.1 cannot hold",
             token->text.data);
    } else if (utf8_decode(rest(lexer), &code) && (code < ' ' || code > '~')) {
        take_bad_word(lexer, lexer->at);
        flaw(lexer, token, FLAW_STATEMENT, "unexpected character U+%04X", code);
    } else {
        const Text word = take_bad_word(lexer, lexer->at);
        flaw(lexer, token, FLAW_STATEMENT, "unexpected '%.*s'%s", SHOWN(word),
             char_in(word.data[0], "?$=!") ? ", which looks like N3 or SPARQL, and is not RDF"
                                           : "");
    }
    return TOKEN_OTHER;
}

static TokenKind read_token(Lexer *lexer, Token *token) {
    const char c = ahead(lexer, 0);
    if (lexer->at == lexer->text.length)
        return TOKEN_END;
    if (at_rdf_star(lexer))
        return read_other(lexer, token);
    if (c == '<') {
        read_iri(lexer, token);
        return TOKEN_IRI;
    }
    if (c == '"' || c == '\'') {
        read_literal(lexer, token);
        return TOKEN_LITERAL;
    }
    if (c == '_' && ahead(lexer, 1) == ':') {
        read_blank(lexer, token);
        return TOKEN_BLANK;
    }
    const size_t number = number_length(lexer);
    if (number || char_in(c, ".;,[](){}")) {
        copy(lexer, number ? number : 1);
        return number ? TOKEN_VALUE : TOKEN_MARK;
    }
    return c == '@'         ? read_directive(lexer, token)
           : at_word(lexer) ? read_word(lexer, token)
                            : read_other(lexer, token);
}

Token turtle_next_token(Lexer *lexer) {
    skip_space(lexer);
    const size_t start = lexer->at, spelled = lexer->out->length;
    Token token = {.text = rest(lexer), .line = lexer->line};
    token.kind = read_token(lexer, &token);
    token.text = since(lexer, start);
    lexer->furthest = MAX(lexer->furthest, lexer->at);
    if (token.flaw != FLAW_FILE && !reader_check_utf8(token.text, lexer->cause))
        token.flaw = MAX(token.flaw, FLAW_TERM);
    if (token.flaw) {
        buffer_resize(lexer->out, spelled);
        buffer_add_text(lexer->out, TURTLE_BAD_TERM);
    }
    return token;
}
