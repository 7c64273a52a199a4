/* N-Triples, N-Quads, Turtle and TriG, through serd, which is handed one respelled statement at a
 * time. A bad term costs the triples that have it, and bad grammar the whole statement. */
#include "datasets/iri.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/turtle_split.h"

#include <serd/serd.h>

typedef struct {
    Reader *reader;
    SerdReader *serd;
    TurtleSplitter splitter;
    TurtleStatement *statement;
    Prefixes prefixes; /* one whose declaration was skipped is empty, and so is such a base */
    Buffer base, iri;
    /* Of the statement at hand: */
    uint64_t lost, in_named_graphs;
    bool declared;
} Turtle;

static Text text_of_node(const SerdNode *node) {
    return node ? (Text){(const char *)node->buf, node->n_bytes} : (Text){0};
}

static Text unmarked(Text name) {
    return text_from(name, strlen(TURTLE_NAME_MARK));
}

/* Returns where to put the cause, if this flaw is the worst so far. */
static Error *raise_flaw(TurtleStatement *statement, Flaw flaw, const Token *token) {
    if (flaw <= statement->flaw)
        return NULL;
    statement->flaw = flaw;
    statement->flaw_line = token->line;
    return &statement->cause;
}

/* Always false. */
static bool refuse_term(Turtle *turtle, const char *before, Text term, const char *after) {
    const Token *token = turtle->statement->tokens.items,
                *last = token + turtle->statement->tokens.count - 1;
    while (token < last && !memmem(token->text.data, token->text.length, term.data, term.length))
        token++;
    Error *cause = raise_flaw(turtle->statement, FLAW_TERM, token);
    return cause && FAIL(cause, "%s%.*s%s", before, SHOWN(term), after);
}

static SerdStatus on_error(void *context, const SerdError *problem) {
    TurtleStatement *statement = ((Turtle *)context)->statement;
    const size_t count = statement->tokens.count, index = problem->line ? problem->line - 1 : 0;
    const Token *token = &statement->tokens.items[MIN(index, count - 1)];
    const bool had_bad_term = statement->flaw == FLAW_TERM;
    Error *cause = raise_flaw(statement, FLAW_STATEMENT, token);
    if (!cause || had_bad_term) /* which is the likelier cause */
        return SERD_SUCCESS;
    if (index >= count)
        error_set(cause, "the statement is incomplete after '%.*s'; a '.' may be missing",
                  SHOWN(token->text));
    else if (index == 0)
        error_set(cause, "a statement cannot start with '%.*s'", SHOWN(token->text));
    else
        error_set(cause, "unexpected '%.*s' after '%.*s'; %s may be missing", SHOWN(token->text),
                  SHOWN(token[-1].text),
                  token->kind == TOKEN_MARK ? "a term or a bracket" : "a '.', ';' or ','");
    return SERD_SUCCESS;
}

static bool expand_name(Turtle *turtle, Text name) {
    if (text_is(name, TURTLE_BAD_TERM))
        return false;
    if (!text_starts(name.data, TURTLE_NAME_MARK)) /* serd takes a keyword for a name */
        return refuse_term(turtle, "the keyword '", name, "' cannot stand here");
    name = unmarked(name);
    const Text prefix = {name.data, strcspn(name.data, ":")};
    const char *known = prefixes_find(&turtle->prefixes, prefix);
    if (!known || !*known)
        return refuse_term(turtle, "undefined prefix in '", name, "'");
    buffer_add_text(&turtle->iri, known);
    buffer_add(&turtle->iri, name.data + prefix.length + 1, name.length - prefix.length - 1);
    return true;
}

static bool resolve(Turtle *turtle, Text reference) {
    if (turtle->base.length == 0)
        return refuse_term(turtle, "<", reference, "> is relative to a base that was skipped");
    iri_add_resolved(&turtle->iri, text_of_buffer(&turtle->base), reference);
    return true;
}

/* Sets `iri` to the absolute IRI of a node, valid until the next call. */
static bool expand(Turtle *turtle, const SerdNode *node, Text *iri) {
    *iri = text_of_node(node);
    if (node->type == SERD_URI && iri_is_absolute(*iri))
        return true;
    buffer_clear(&turtle->iri);
    const bool ok = (node->type == SERD_URI ? resolve : expand_name)(turtle, *iri);
    *iri = text_of_buffer(&turtle->iri);
    return ok;
}

static TermId make_term(Turtle *turtle, const SerdNode *node, const SerdNode *datatype,
                        const SerdNode *language) {
    const Text text = text_of_node(node);
    Text iri = {0};
    if (node->type == SERD_BLANK)
        return text_starts(text.data, TURTLE_NAME_MARK)
                   ? reader_blank(turtle->reader, unmarked(text), true)
                   : reader_unnamed_blank(turtle->reader, text);
    if (node->type != SERD_LITERAL)
        return expand(turtle, node, &iri) ? reader_iri(turtle->reader, iri) : NO_ID;
    return !datatype || expand(turtle, datatype, &iri)
               ? reader_literal(turtle->reader, text, text_of_node(language), iri)
               : NO_ID;
}

static SerdStatus on_statement(void *context, SerdStatementFlags flags, const SerdNode *graph,
                               const SerdNode *subject, const SerdNode *predicate,
                               const SerdNode *object, const SerdNode *datatype,
                               const SerdNode *language) {
    (void)flags;
    Turtle *turtle = context;
    const TermId s = make_term(turtle, subject, NULL, NULL);
    const TermId p = make_term(turtle, predicate, NULL, NULL);
    const TermId o = make_term(turtle, object, datatype, language);
    Error too_long;
    const bool fits = reader_check_terms(turtle->reader, &too_long);
    if (!fits)
        refuse_term(turtle, too_long.message, text_of(""), "");
    if (fits && s != NO_ID && p != NO_ID && o != NO_ID &&
        (!graph || graph->type == SERD_BLANK || expand(turtle, graph, &(Text){0}))) {
        reader_add(turtle->reader, s, p, o);
        turtle->in_named_graphs += graph != NULL;
    } else {
        turtle->lost++;
    }
    return SERD_SUCCESS;
}

static SerdStatus on_base(void *context, const SerdNode *uri) {
    Turtle *turtle = context;
    Text iri;
    if ((turtle->declared = expand(turtle, uri, &iri))) {
        buffer_clear(&turtle->base);
        buffer_add(&turtle->base, iri.data, iri.length);
    }
    return SERD_SUCCESS;
}

static SerdStatus on_prefix(void *context, const SerdNode *name, const SerdNode *uri) {
    Turtle *turtle = context;
    Text iri;
    if ((turtle->declared =
             text_starts((const char *)name->buf, TURTLE_NAME_MARK) && expand(turtle, uri, &iri)))
        prefixes_set(&turtle->prefixes, unmarked(text_of_node(name)), iri);
    return SERD_SUCCESS;
}

/* Going on with the meaning that a skipped directive was to replace would invent IRIs. */
static void forget_what_was_to_change(Turtle *turtle) {
    const Token *tokens = turtle->statement->tokens.items;
    const size_t count = turtle->statement->tokens.count;
    if (count && tokens[0].kind == TOKEN_BASE)
        buffer_clear(&turtle->base);
    if (count > 1 && tokens[0].kind == TOKEN_PREFIX) {
        const Text name = tokens[1].text;
        const char *colon = memchr(name.data, ':', name.length);
        prefixes_set(&turtle->prefixes,
                     (Text){name.data, colon ? (size_t)(colon - name.data) : name.length},
                     text_of(""));
    }
}

/* A line of N-Triples whose terms are spelled as the graph keeps them, but for a string's closing
 * quote. The splitter has checked its grammar, so serd would only copy it. */
static bool is_plain_triple(const Turtle *turtle) {
    const TurtleStatement *statement = turtle->statement;
    return turtle->splitter.by_line && !statement->flaw && statement->tokens.count == 4 &&
           statement->text.length < READ_LONGEST_TERM / 2 &&
           !memchr(statement->text.data, '\\', statement->text.length);
}

static TermId take_plain_term(Reader *reader, const char **next) {
    const char *start = *next, *quote = *start == '"' ? strchr(start + 1, '"') : start,
               *end = strchr(quote, ' ');
    const Text term = {start, (size_t)(end - start)}, none = {0},
               after = {quote + 1, (size_t)(end - quote - 1)};
    *next = end + 1;
    if (*start == '<')
        return builder_term(&reader->reading->builder, term);
    if (*start == '_')
        return reader_blank(reader, unmarked(text_from(term, 2)), true);
    return reader_literal(reader, (Text){start + 1, (size_t)(quote - start - 1)},
                          quote[1] == '@' ? text_from(after, 1) : none,
                          quote[1] == '^' ? term_iri(text_from(after, 2)) : none);
}

static void add_plain_triple(const Turtle *turtle) {
    const char *next = turtle->statement->text.data;
    const TermId s = take_plain_term(turtle->reader, &next);
    const TermId p = take_plain_term(turtle->reader, &next);
    reader_add(turtle->reader, s, p, take_plain_term(turtle->reader, &next));
}

static bool parse_statement(Turtle *turtle, Error *error) {
    TurtleStatement *statement = turtle->statement;
    Reading *reading = turtle->reader->reading;
    const size_t before = reading->builder.triples.count;
    turtle->lost = turtle->in_named_graphs = 0;
    turtle->declared = false;
    if (is_plain_triple(turtle))
        add_plain_triple(turtle);
    else if (statement->tokens.count && statement->flaw <= FLAW_TERM &&
             serd_reader_read_string(turtle->serd, (const uint8_t *)statement->text.data) !=
                 SERD_SUCCESS)
        on_error(turtle, &(SerdError){0});
    if (statement->flaw <= FLAW_TERM) {
        reading->named_graph_statements += turtle->in_named_graphs;
    } else {
        reading->builder.triples.count = before;
        turtle->lost = turtle->splitter.by_line ? 1 : turtle_statement_size(statement);
    }
    if (!statement->flaw)
        return true;
    if (!turtle->declared)
        forget_what_was_to_change(turtle);
    *error = statement->cause;
    return statement->flaw == FLAW_FILE
               ? reader_fail(turtle->reader, statement->flaw_line, error)
               : reader_skip(turtle->reader, statement->flaw_line, turtle->lost, error);
}

static void keep_prefixes(const Turtle *turtle) {
    const Prefixes *own = &turtle->prefixes;
    for (size_t i = 0; i < own->namespaces.count; i++)
        if (own->namespaces.items[i][0])
            prefixes_set(&turtle->reader->reading->builder.prefixes, own->names.strings.items[i],
                         text_of(own->namespaces.items[i]));
}

static bool read_syntax(Reader *reader, bool by_line, bool has_graphs, Error *error) {
    Turtle turtle = {.reader = reader, .splitter = {reader, by_line, has_graphs, .line = 1}};
    turtle.statement = &turtle.splitter.statement;
    buffer_add_text(&turtle.base, reader->base);
    turtle.serd = serd_reader_new(by_line      ? SERD_NQUADS
                                  : has_graphs ? SERD_TRIG
                                               : SERD_TURTLE,
                                  &turtle, NULL, on_base, on_prefix, on_statement, NULL);
    if (!turtle.serd)
        memory_exhausted();
    serd_reader_set_strict(turtle.serd, true);
    serd_reader_set_error_sink(turtle.serd, on_error, &turtle);
    bool ok = true;
    while (ok && !turtle.splitter.ended)
        ok = turtle_next_statement(&turtle.splitter, error) && parse_statement(&turtle, error);
    keep_prefixes(&turtle);
    serd_reader_free(turtle.serd);
    turtle_splitter_free(&turtle.splitter);
    prefixes_free(&turtle.prefixes);
    buffer_free(&turtle.base);
    buffer_free(&turtle.iri);
    return ok;
}

bool read_ntriples(Reader *reader, Error *error) {
    return read_syntax(reader, true, false, error);
}

bool read_nquads(Reader *reader, Error *error) {
    return read_syntax(reader, true, true, error);
}

bool read_turtle(Reader *reader, Error *error) {
    return read_syntax(reader, false, false, error);
}

bool read_trig(Reader *reader, Error *error) {
    return read_syntax(reader, false, true, error);
}
