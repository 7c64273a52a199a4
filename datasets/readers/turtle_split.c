#include "datasets/readers/turtle_split.h"

#include "datasets/readers/reader.h"

typedef struct {
    Text text;
    size_t at, copied, depth;
    bool in_graph, complete;
    Buffer *out;
} Scan;

void turtle_add_escaped(Buffer *out, Text text) {
    for (const char *nul; (nul = memchr(text.data, '\0', text.length));) {
        const size_t before = (size_t)(nul - text.data);
        buffer_add(out, text.data, before);
        buffer_add_text(out, "\\u0000");
        text = (Text){nul + 1, text.length - before - 1};
    }
    buffer_add(out, text.data, text.length);
}

static char ahead(const Scan *scan, size_t offset) {
    if (scan->at + offset >= scan->text.length)
        return '\0';
    return scan->text.data[scan->at + offset];
}

static void copy_scanned(Scan *scan) {
    scan->at = MIN(scan->at, scan->text.length);
    turtle_add_escaped(scan->out, (Text){scan->text.data + scan->copied, scan->at - scan->copied});
    scan->copied = scan->at;
}

/* Moves past `closer`. A line's end stops it too, and ends the statement, which is then bad. */
static void skip_in_line(Scan *scan, char closer) {
    for (scan->at++; scan->at < scan->text.length; scan->at++) {
        const char c = ahead(scan, 0);
        if (c == closer || c == '\n') {
            scan->complete = c != closer;
            scan->at++;
            return;
        }
        scan->at += c == '\\' && closer != '\n' && ahead(scan, 1) != '\n';
    }
}

static bool at_triple_quote(const Scan *scan, char quote) {
    return ahead(scan, 0) == quote && ahead(scan, 1) == quote && ahead(scan, 2) == quote;
}

static void skip_string(Scan *scan, char quote) {
    if (!at_triple_quote(scan, quote)) {
        skip_in_line(scan, quote);
        return;
    }
    for (scan->at += 3; scan->at < scan->text.length && !at_triple_quote(scan, quote);)
        scan->at += ahead(scan, 0) == '\\' ? 2 : 1;
    scan->at += 3;
}

static bool is_name_char(char c) {
    return char_is_letter(c) || char_is_digit(c) || (unsigned char)c >= 0x80 || c == '_' ||
           c == ':' || c == '-' || c == '%' || c == '\\';
}

static void skip_name(Scan *scan) {
    if (ahead(scan, 0) == '_' && ahead(scan, 1) == ':' && ahead(scan, 2) == 'B') {
        scan->at += 2;
        copy_scanned(scan);
        buffer_add_char(scan->out, 'B');
    }
    for (;;) {
        size_t dots = 0;
        while (ahead(scan, dots) == '.')
            dots++;
        if (!is_name_char(ahead(scan, dots)))
            return;
        scan->at += dots + (ahead(scan, dots) == '\\' ? 2 : 1);
    }
}

static void skip_token(Scan *scan) {
    const char c = ahead(scan, 0);
    if (c == '#' || c == '<') {
        skip_in_line(scan, c == '#' ? '\n' : '>');
    } else if (c == '"' || c == '\'') {
        skip_string(scan, c);
    } else if (c == '@') {
        for (scan->at++; char_is_letter(ahead(scan, 0)) || ahead(scan, 0) == '-';)
            scan->at++;
    } else if (is_name_char(c) && !char_is_digit(c)) {
        skip_name(scan);
    } else {
        if (c == '[' || c == '(')
            scan->depth++;
        else if ((c == ']' || c == ')') && scan->depth)
            scan->depth--;
        else if (c == '{' || c == '}')
            scan->in_graph = c == '{';
        const char next = ahead(scan, 1);
        scan->complete = c == '}' || (c == '.' && (char_is_space(next) || char_in(next, "#<")));
        scan->at++;
    }
}

bool turtle_next_statement(TurtleSplitter *splitter, Buffer *statement, Error *error) {
    for (size_t wanted = 4096;;) {
        Scan scan = {.in_graph = splitter->in_graph, .out = statement};
        buffer_clear(statement);
        if (!stream_peek(splitter->input, wanted, &scan.text, error))
            return false;
        if (scan.in_graph)
            buffer_add_char(statement, '{');
        while (!scan.complete && scan.at < scan.text.length && scan.depth <= READ_DEEPEST_NESTING)
            skip_token(&scan);
        copy_scanned(&scan);
        splitter->lines = text_count((Text){scan.text.data, scan.at}, '\n');
        if (scan.depth > READ_DEEPEST_NESTING)
            return FAIL(error, "nesting is deeper than the limit of %d", READ_DEEPEST_NESTING);
        if (scan.at > READ_LONGEST_STATEMENT)
            return FAIL(error,
                        "a statement is longer than the limit of %d MiB; a quote may be "
                        "missing",
                        READ_LONGEST_STATEMENT >> 20);
        if (scan.complete || splitter->input->ended) {
            splitter->in_graph = scan.in_graph && scan.complete;
            if (splitter->in_graph)
                buffer_add_char(statement, '}');
            stream_skip(splitter->input, scan.at);
            return true;
        }
        wanted = scan.text.length * 2;
    }
}
