/* N-Triples, N-Quads, Turtle and TriG, through serd. It is handed one statement at a time, and a
 * statement enters the graph whole or not at all. */
#include "datasets/iri.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/turtle_split.h"

#include <serd/serd.h>

typedef struct {
    Reader *reader;
    SerdSyntax syntax;
    SerdReader *serd;
    Prefixes prefixes;
    Buffer base, statement, iri;
    Error *error;
    bool failed;
    size_t failed_line; /* within the statement, from 0; SIZE_MAX if unknown */
} Turtle;

static bool by_line(const Turtle *turtle) {
    return turtle->syntax == SERD_NTRIPLES || turtle->syntax == SERD_NQUADS;
}

static Text text_of_node(const SerdNode *node) {
    return node ? (Text){(const char *)node->buf, node->n_bytes} : (Text){0};
}

static bool refuse(Turtle *turtle, const char *cause, Text culprit) {
    if (turtle->failed)
        return false;
    const Text statement = text_of_buffer(&turtle->statement), shown = utf8_cut(culprit, 80);
    const char *found = memmem(statement.data, statement.length, culprit.data, culprit.length);
    if (found)
        turtle->failed_line =
            text_count((Text){statement.data, (size_t)(found - statement.data)}, '\n');
    turtle->failed = true;
    return FAIL(turtle->error, "%s '%.*s'", cause, (int)shown.length, shown.data);
}

static SerdStatus on_error(void *context, const SerdError *problem) {
    Turtle *turtle = context;
    if (turtle->failed)
        return SERD_SUCCESS;
    Buffer message = {0};
    va_list arguments;
    va_copy(arguments, *problem->args);
    buffer_vprintf(&message, problem->fmt, arguments);
    va_end(arguments);
    error_set(turtle->error, "%s", buffer_text(&message));
    buffer_free(&message);
    turtle->failed = true;
    turtle->failed_line = problem->line ? problem->line - 1 : 0;
    return SERD_SUCCESS;
}

/* Sets `iri` to the absolute IRI of a node, valid until the next call. */
static bool expand(Turtle *turtle, const SerdNode *node, Text *iri) {
    const Text text = text_of_node(node);
    *iri = text;
    if (node->type == SERD_URI && iri_is_absolute(text))
        return true;
    if (by_line(turtle))
        return refuse(turtle, "expected an absolute IRI in <>, not", text);
    buffer_clear(&turtle->iri);
    if (node->type == SERD_URI) {
        iri_add_resolved(&turtle->iri, text_of_buffer(&turtle->base), text);
    } else {
        const Text name = {text.data, strcspn(text.data, ":")};
        const char *known = prefixes_find(&turtle->prefixes, name);
        if (!known || name.length == text.length)
            return refuse(turtle, "undefined prefix in", text);
        buffer_add_text(&turtle->iri, known);
        buffer_add(&turtle->iri, text.data + name.length + 1, text.length - name.length - 1);
    }
    *iri = text_of_buffer(&turtle->iri);
    return true;
}

static TermId blank_term(Turtle *turtle, Text label) {
    if (by_line(turtle) || label.length < 2)
        return reader_blank(turtle->reader, label, true);
    const bool numbered = char_is_digit(label.data[1]);
    buffer_clear(&turtle->iri);
    if (numbered && label.data[0] == 'b') /* made by serd for [] or () */
        buffer_add_char(&turtle->iri, ' ');
    else if (numbered && label.data[0] == 'B') /* written as b1, and renamed by serd */
        buffer_add_char(&turtle->iri, 'b');
    else if (label.data[0] != 'B') /* a first B is the splitter's */
        buffer_add_char(&turtle->iri, label.data[0]);
    buffer_add(&turtle->iri, label.data + 1, label.length - 1);
    return reader_blank(turtle->reader, text_of_buffer(&turtle->iri), turtle->iri.data[0] != ' ');
}

/* The input is valid UTF-8, but serd lets an escape spell a surrogate. */
static bool check_escapes(Turtle *turtle, const SerdNode *node) {
    const Text text = text_of_node(node);
    return utf8_valid_length(text) == text.length ||
           refuse(turtle, "an escape names no Unicode character (a surrogate?) after",
                  text_of("\\u"));
}

static bool make_term(Turtle *turtle, const SerdNode *node, const SerdNode *datatype,
                      const SerdNode *language, TermId *id) {
    Text iri = {0};
    if (!check_escapes(turtle, node) || !check_escapes(turtle, datatype))
        return false;
    if (node->type == SERD_BLANK) {
        *id = blank_term(turtle, text_of_node(node));
    } else if (node->type == SERD_LITERAL) {
        if (datatype && !expand(turtle, datatype, &iri))
            return false;
        *id = reader_literal(turtle->reader, text_of_node(node), text_of_node(language), iri);
    } else {
        if (!expand(turtle, node, &iri))
            return false;
        *id = reader_iri(turtle->reader, iri);
    }
    return true;
}

static SerdStatus on_statement(void *context, SerdStatementFlags flags, const SerdNode *graph,
                               const SerdNode *subject, const SerdNode *predicate,
                               const SerdNode *object, const SerdNode *datatype,
                               const SerdNode *language) {
    (void)flags;
    Turtle *turtle = context;
    Triple t = {0};
    Text name;
    if (graph && (turtle->syntax == SERD_NTRIPLES || turtle->syntax == SERD_TURTLE))
        refuse(turtle, "this format has no graph names, but found", text_of_node(graph));
    if (subject->type == SERD_LITERAL || predicate->type == SERD_BLANK)
        refuse(turtle, "misplaced term in a statement about", text_of_node(subject));
    if (turtle->failed || (graph && graph->type != SERD_BLANK && !expand(turtle, graph, &name)) ||
        !make_term(turtle, subject, NULL, NULL, &t.s) ||
        !make_term(turtle, predicate, NULL, NULL, &t.p) ||
        !make_term(turtle, object, datatype, language, &t.o))
        return SERD_ERR_BAD_SYNTAX;
    turtle->reader->reading->named_graph_statements += graph != NULL;
    reader_add(turtle->reader, t.s, t.p, t.o);
    return SERD_SUCCESS;
}

static SerdStatus on_base(void *context, const SerdNode *uri) {
    Turtle *turtle = context;
    Text iri;
    if (!check_escapes(turtle, uri) || !expand(turtle, uri, &iri))
        return SERD_ERR_BAD_SYNTAX;
    buffer_clear(&turtle->base);
    buffer_add(&turtle->base, iri.data, iri.length);
    return SERD_SUCCESS;
}

static SerdStatus on_prefix(void *context, const SerdNode *name, const SerdNode *uri) {
    Turtle *turtle = context;
    Text iri;
    if (!check_escapes(turtle, uri) || !expand(turtle, uri, &iri))
        return SERD_ERR_BAD_SYNTAX;
    prefixes_set(&turtle->prefixes, text_of_node(name), iri);
    return SERD_SUCCESS;
}

static void open_serd(Turtle *turtle) {
    /* serd's N-Triples mode lets some Turtle through; its N-Quads mode does not. */
    turtle->serd = serd_reader_new(by_line(turtle) ? SERD_NQUADS : turtle->syntax, turtle, NULL,
                                   on_base, on_prefix, on_statement, NULL);
    if (!turtle->serd)
        memory_exhausted();
    serd_reader_set_strict(turtle->serd, true);
    serd_reader_set_error_sink(turtle->serd, on_error, turtle);
}

/* The lines of comments and space before a statement's first token; all if it has none. */
static size_t leading_lines(const char *text, bool *has_token) {
    size_t lines = 0;
    for (; *text == '#' || char_is_space(*text); text++) {
        if (*text == '#')
            text = strchrnul(text, '\n') - 1;
        else
            lines += *text == '\n';
    }
    *has_token = *text != '\0';
    return lines;
}

static bool parse_statement(Turtle *turtle, size_t line) {
    GraphBuilder *builder = &turtle->reader->reading->builder;
    const size_t before = builder->triples.count;
    const Text text = text_of_buffer(&turtle->statement);
    bool has_token = false;
    const size_t first_line = leading_lines(text.data, &has_token);
    if (!has_token)
        return true;
    turtle->failed_line = SIZE_MAX;
    turtle->failed = !reader_check_utf8(text, &turtle->failed_line, turtle->error);
    if (!turtle->failed) {
        const SerdStatus status = serd_reader_read_string(turtle->serd, (const uint8_t *)text.data);
        if (status != SERD_SUCCESS || (by_line(turtle) && builder->triples.count == before))
            refuse(turtle, "not a valid statement:", text_trim(text));
    }
    if (reader_check_terms(turtle->reader, turtle->error) && !turtle->failed)
        return true;
    builder->triples.count = before;
    const size_t within = turtle->failed_line == SIZE_MAX ? first_line : turtle->failed_line;
    const Text used = {text.data,
                       (size_t)(text_trim(text).data - text.data) + text_trim(text).length};
    return reader_skip(turtle->reader, line + MIN(MAX(within, first_line), text_count(used, '\n')),
                       turtle->error);
}

static bool read_lines(Turtle *turtle) {
    for (size_t line = 1;; line++) {
        Text text;
        if (!stream_line(turtle->reader->input, READ_LONGEST_STATEMENT, &text, turtle->error))
            return reader_fail(turtle->reader, line, turtle->error);
        if (!text.data)
            return true;
        buffer_clear(&turtle->statement);
        turtle_add_escaped(&turtle->statement, text);
        if (!parse_statement(turtle, line))
            return false;
    }
}

static bool read_statements(Turtle *turtle) {
    TurtleSplitter splitter = {.input = turtle->reader->input};
    for (size_t line = 1;; line += splitter.lines) {
        splitter.lines = 0;
        if (!turtle_next_statement(&splitter, &turtle->statement, turtle->error))
            return reader_fail(turtle->reader, line + splitter.lines, turtle->error);
        if (turtle->statement.length == 0)
            return true;
        if (!parse_statement(turtle, line))
            return false;
    }
}

static bool read_syntax(Reader *reader, SerdSyntax syntax, Error *error) {
    Turtle turtle = {.reader = reader, .syntax = syntax, .error = error};
    buffer_add_text(&turtle.base, reader->base);
    open_serd(&turtle);
    const bool ok = by_line(&turtle) ? read_lines(&turtle) : read_statements(&turtle);
    prefixes_add_all(&reader->reading->builder.prefixes, &turtle.prefixes);
    serd_reader_free(turtle.serd);
    prefixes_free(&turtle.prefixes);
    buffer_free(&turtle.base);
    buffer_free(&turtle.statement);
    buffer_free(&turtle.iri);
    return ok;
}

bool read_ntriples(Reader *reader, Error *error) {
    return read_syntax(reader, SERD_NTRIPLES, error);
}

bool read_nquads(Reader *reader, Error *error) {
    return read_syntax(reader, SERD_NQUADS, error);
}

bool read_turtle(Reader *reader, Error *error) {
    return read_syntax(reader, SERD_TURTLE, error);
}

bool read_trig(Reader *reader, Error *error) {
    return read_syntax(reader, SERD_TRIG, error);
}
