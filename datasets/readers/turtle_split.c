#include "datasets/readers/turtle_split.h"

enum { FIRST_PEEK = 4096, LOOKAHEAD = 32 };

typedef struct {
    TurtleSplitter *splitter;
    TurtleStatement *statement;
    Lexer lexer;
    Error cause;
    OpenGraph graph;
    size_t depth;
} Scan;

static void start_scan(Scan *scan, TurtleSplitter *splitter, Text text) {
    TurtleStatement *statement = &splitter->statement;
    scan->splitter = splitter;
    scan->statement = statement;
    scan->lexer =
        (Lexer){text,         splitter->by_line,     splitter->reader->reading, &statement->text,
                &scan->cause, .line = splitter->line};
    scan->graph = splitter->graph;
    scan->depth = 0;
    buffer_clear(&statement->text);
    statement->tokens.count = 0;
    statement->flaw = FLAW_NONE;
}

static void note_flaw(Scan *scan, Flaw flaw, size_t line) {
    TurtleStatement *statement = scan->statement;
    if (flaw <= statement->flaw)
        return;
    statement->flaw = flaw;
    statement->flaw_line = line;
    statement->cause = scan->cause;
}

static void add_token(Scan *scan, Token token) {
    ARRAY_PUSH(scan->statement->tokens, token);
    buffer_add_char(&scan->statement->text, scan->splitter->by_line ? ' ' : '\n');
    note_flaw(scan, token.flaw, token.line);
}

static void count_repairs(const Scan *scan) {
    for (size_t kind = 0; kind < REPAIR_KINDS; kind++)
        scan->splitter->reader->reading->repairs[kind] += scan->lexer.repairs[kind];
}

/* serd's line formats let some Turtle through, and name no cause. */
static bool fits_line(const Scan *scan, const Token *token, size_t place, Error *error) {
    static const char *const wanted[] = {"a subject", "a predicate's IRI", "an object",
                                         "the final '.'"};
    enum { PREDICATE = 1, OBJECT, GRAPH };
    const bool may_be_graph = place == GRAPH && scan->splitter->has_graphs;
    const bool is_node = token->kind == TOKEN_IRI || token->kind == TOKEN_BLANK;
    const bool is_literal = token->kind == TOKEN_LITERAL && token_is_short_string(token);
    if (token_is_mark(token, ".")       ? place >= GRAPH
        : place == PREDICATE            ? token->kind == TOKEN_IRI
        : place < GRAPH || may_be_graph ? is_node || (is_literal && place == OBJECT)
                                        : false)
        return true;
    if (token->kind == TOKEN_END)
        return FAIL(error, "the line ends before %s", wanted[MIN(place, GRAPH)]);
    return FAIL(error, "expected %s, not '%.*s'%s", wanted[MIN(place, GRAPH)], SHOWN(token->text),
                is_node && place == GRAPH ? " (--format nquads reads graph names)"
                : is_node || is_literal || token_is_mark(token, ".")
                    ? ""
                    : " (only --format turtle reads abbreviations)");
}

static bool next_line(TurtleSplitter *splitter, Error *error) {
    Text line;
    if (!stream_line(splitter->reader->input, READ_LONGEST_STATEMENT, &line, error))
        return reader_fail(splitter->reader, splitter->line, error);
    splitter->ended = !line.data;
    Scan scan;
    start_scan(&scan, splitter, line.data ? line : text_of(""));
    for (size_t place = 0; !splitter->statement.flaw;) {
        Token token = turtle_next_token(&scan.lexer);
        if (token.kind == TOKEN_END && place == 0)
            break;
        if (token.flaw || !fits_line(&scan, &token, place, &scan.cause))
            token.flaw = FLAW_STATEMENT;
        add_token(&scan, token);
        place = token.kind == TOKEN_MARK ? 0 : place + 1;
    }
    count_repairs(&scan);
    splitter->line++;
    return true;
}

static bool is_directive(const Token *token) {
    return token->kind == TOKEN_PREFIX || token->kind == TOKEN_BASE;
}

static Token peek_token(Scan *scan) {
    Lexer ahead = scan->lexer;
    const size_t length = ahead.out->length;
    const Token token = turtle_next_token(&ahead);
    buffer_resize(ahead.out, length);
    scan->lexer.furthest = ahead.furthest;
    return token;
}

/* In `:St. Louis` or `"It ends ". Really"`, the part before the dot was never meant alone. */
static bool dot_ends_statement(Scan *scan) {
    const Lexer *lexer = &scan->lexer;
    if (lexer->at < lexer->text.length && lexer->text.data[lexer->at] == '\n')
        return true;
    const Token next = peek_token(scan);
    return next.line > lexer->line || token_is_mark(&next, "[({}") ||
           !(next.kind == TOKEN_LITERAL || next.kind == TOKEN_VALUE || next.kind == TOKEN_A ||
             next.kind == TOKEN_MARK || (next.kind == TOKEN_OTHER && next.text.data[0] != '<'));
}

/* Before a graph's brace there is at most GRAPH and a name, which may be `[]`. */
static OpenGraph graph_opened_by(const TurtleStatement *statement) {
    size_t names = 0;
    for (size_t i = 0; i + 1 < statement->tokens.count; i++) {
        const Token *token = &statement->tokens.items[i];
        names += token->kind != TOKEN_GRAPH && !token_is_mark(token, "]");
    }
    return names == 0 ? GRAPH_DEFAULT : names == 1 ? GRAPH_NAMED : GRAPH_NONE;
}

static bool follow_mark(Scan *scan, const Token *token) {
    const char mark = token->text.data[0];
    scan->depth += char_in(mark, "[(");
    scan->depth -= char_in(mark, "])") && scan->depth;
    if (char_in(mark, "{}") && !scan->splitter->has_graphs) {
        error_set(&scan->cause, "Turtle has no '%c' (--format trig reads graphs)", mark);
        note_flaw(scan, FLAW_STATEMENT, token->line);
    } else if (mark == '{' && !scan->graph) {
        scan->graph = graph_opened_by(scan->statement);
    } else if (mark == '}') {
        scan->graph = GRAPH_NONE;
        return true;
    }
    return mark == '.' && dot_ends_statement(scan);
}

static bool ends_statement(Scan *scan, const Token *token) {
    const Token *first = scan->statement->tokens.items;
    if (token->kind == TOKEN_MARK)
        return follow_mark(scan, token);
    if (token->kind == TOKEN_LITERAL && token->flaw >= FLAW_STATEMENT) {
        const Text taken = text_trim(token->text); /* to the end of its line */
        return taken.data[taken.length - 1] == '.';
    }
    return token->kind == TOKEN_IRI && is_directive(first) && first->text.data[0] != '@';
}

static void scan_statement(Scan *scan) {
    Buffer *text = &scan->statement->text;
    if (scan->graph)
        buffer_add_text(text, scan->graph == GRAPH_NAMED ? "_:" TURTLE_NAME_MARK " { " : "{ ");
    while (scan->depth <= READ_DEEPEST_NESTING) {
        const size_t at = scan->lexer.at, line = scan->lexer.line, length = text->length;
        const Token token = turtle_next_token(&scan->lexer);
        if (token.kind == TOKEN_END)
            return;
        /* A directive is not lost with a statement that lacks its dot. */
        if (is_directive(&token) && scan->statement->tokens.count) {
            scan->lexer.at = at;
            scan->lexer.line = line;
            buffer_resize(text, length);
            error_set(&scan->cause, "this statement lacks its final '.'");
            note_flaw(scan, FLAW_STATEMENT, line);
            return;
        }
        add_token(scan, token);
        if (ends_statement(scan, &token))
            return;
    }
}

static bool check_limits(const Scan *scan, Error *error) {
    if (scan->depth > READ_DEEPEST_NESTING)
        return FAIL(error, "nesting is deeper than the limit of %d", READ_DEEPEST_NESTING);
    return scan->lexer.at <= READ_LONGEST_STATEMENT ||
           FAIL(error, "a statement is longer than the limit of %d MiB; a quote may be missing",
                READ_LONGEST_STATEMENT >> 20);
}

static void accept_statement(Scan *scan) {
    TurtleSplitter *splitter = scan->splitter;
    splitter->ended = scan->statement->tokens.count == 0 && !scan->graph;
    if (scan->graph && scan->statement->tokens.count == 0) {
        error_set(&scan->cause, "the file ends inside a graph, before its '}'");
        note_flaw(scan, FLAW_STATEMENT, splitter->line);
        scan->graph = GRAPH_NONE;
    }
    if (scan->graph)
        buffer_add_char(&scan->statement->text, '}');
    count_repairs(scan);
    splitter->graph = scan->graph;
    splitter->line = scan->lexer.line;
    stream_skip(splitter->reader->input, scan->lexer.at);
}

bool turtle_next_statement(TurtleSplitter *splitter, Error *error) {
    if (splitter->by_line)
        return next_line(splitter, error);
    Stream *input = splitter->reader->input;
    Scan scan;
    Text text;
    for (size_t wanted = FIRST_PEEK;; wanted = text.length * 2) {
        if (!stream_peek(input, wanted, &text, error))
            return reader_fail(splitter->reader, splitter->line, error);
        start_scan(&scan, splitter, text);
        scan_statement(&scan);
        if (!check_limits(&scan, error))
            return reader_fail(splitter->reader, scan.lexer.line, error);
        if (input->ended || scan.lexer.furthest + LOOKAHEAD < text.length)
            break;
    }
    accept_statement(&scan);
    return true;
}

uint64_t turtle_statement_size(const TurtleStatement *statement) {
    uint64_t triples = 0, terms = 0; /* in a row; three make a triple even where a dot is missing */
    for (size_t i = 0; i < statement->tokens.count; i++) {
        const Token *token = &statement->tokens.items[i];
        if (token->kind != TOKEN_MARK) {
            terms += token->kind != TOKEN_END &&
                     (token->kind != TOKEN_OTHER || token->flaw == FLAW_TERM);
            continue;
        }
        triples += token_is_mark(token, "{")   ? terms / 3
                   : token_is_mark(token, ")") ? 2 * terms
                                               : (terms + 2) / 3;
        terms = 0;
    }
    return MAX(triples + (terms + 2) / 3, 1);
}

void turtle_splitter_free(TurtleSplitter *splitter) {
    buffer_free(&splitter->statement.text);
    free(splitter->statement.tokens.items);
}
