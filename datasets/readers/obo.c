/* OBO 1.2 and 1.4, mapped to the vocabulary of the legacy GO dumps. That vocabulary has no place
 * for typedefs, instances or other tags; they are passed over, and a notice lists them. */
#include "datasets/readers/formats.h"

typedef struct {
    Reader *reader;
    bool in_term, in_header;
    size_t stanza_line;
    TermId subject;
    ARRAY(Triple) pending; /* a stanza may name its id last; NO_ID stands for it until then */
    Buffer line, value;
    Interner unmapped;
} Obo;

static void add(Obo *obo, const char *predicate, TermId object) {
    ARRAY_PUSH(obo->pending, (Triple){NO_ID, reader_term(obo->reader, predicate), object});
}

static void advance(Text *rest, size_t count) {
    *rest = (Text){rest->data + count, rest->length - count};
}

/* Unescapes into `value` up to the first unescaped character of `stops`. */
static Text take_until(Obo *obo, Text *rest, const char *stops) {
    buffer_clear(&obo->value);
    size_t at = 0;
    for (; at < rest->length && !char_in(rest->data[at], stops); at++) {
        char c = rest->data[at];
        if (c == '\\' && at + 1 < rest->length) {
            c = rest->data[++at];
            c = (char)(c == 'n' ? '\n' : c == 't' ? '\t' : c == 'W' ? ' ' : c);
        }
        buffer_add_char(&obo->value, c);
    }
    advance(rest, at);
    return text_of_buffer(&obo->value);
}

static Text take_word(Obo *obo, Text *rest) {
    *rest = text_trim(*rest);
    return take_until(obo, rest, " \t!{");
}

/* Cuts off a comment and then trailing modifiers. Both follow a space, and modifiers hold '=':
 * chemical names are full of unescaped braces, and some names have a '!'. */
static Text without_trailers(Text value) {
    size_t end = value.length, brace = SIZE_MAX;
    bool quoted = false;
    for (size_t at = 0; at < end; at++) {
        const char c = value.data[at];
        const bool after_space = at == 0 || char_is_space(value.data[at - 1]);
        if (c == '\\')
            at++;
        else if (c == '"' && (brace != SIZE_MAX || quoted || after_space))
            quoted = !quoted && memchr(value.data + at + 1, '"', end - at - 1);
        else if (c == '!' && after_space && !quoted)
            end = at;
        else if (c == '{' && after_space && !quoted)
            brace = at;
    }
    const Text kept = text_trim((Text){value.data, end});
    const bool modifiers = brace < end && kept.data[kept.length - 1] == '}' &&
                           memchr(value.data + brace, '=', end - brace);
    return modifiers ? text_trim((Text){value.data, brace}) : kept;
}

static TermId term_named(Obo *obo, Text id) {
    const bool is_url = text_starts(id.data, "http://") || text_starts(id.data, "https://");
    return reader_name(obo->reader, is_url ? "" : NS_GO_TERM, id);
}

static bool read_quoted(Obo *obo, const char *predicate, Text rest, Error *error) {
    if (rest.length == 0 || rest.data[0] != '"')
        return FAIL(error, "expected a quoted string");
    advance(&rest, 1);
    const Text text = take_until(obo, &rest, "\"");
    if (rest.length == 0)
        return FAIL(error, "unterminated quoted string");
    add(obo, predicate, reader_string(obo->reader, text));
    return true;
}

static bool read_edge(Obo *obo, TermId predicate, Text rest, Error *error) {
    const Text target = take_word(obo, &rest);
    if (target.length == 0)
        return FAIL(error, "expected the id of a term");
    ARRAY_PUSH(obo->pending, (Triple){NO_ID, predicate, term_named(obo, target)});
    return true;
}

static bool read_id(Obo *obo, Text rest, Error *error) {
    const Text id = take_word(obo, &rest);
    if (id.length == 0 || obo->subject != NO_ID)
        return FAIL(error, id.length ? "a second id in one stanza" : "the id is empty");
    obo->subject = term_named(obo, id);
    add(obo, RDF_TYPE, reader_term(obo->reader, GO("term")));
    add(obo, GO("accession"), reader_string(obo->reader, id));
    return true;
}

static void read_xref(Obo *obo, Text rest) {
    Reader *reader = obo->reader;
    rest = without_trailers(rest);
    const char *description = memmem(rest.data, rest.length, " \"", 2);
    if (description)
        rest.length = (size_t)(description - rest.data);
    const TermId node = reader_new_blank(reader);
    add(obo, GO("dbxref"), node);
    TermId value = reader_string(reader, text_trim(take_until(obo, &rest, ":")));
    if (rest.length) {
        ARRAY_PUSH(obo->pending, (Triple){node, reader_term(reader, GO("database_symbol")), value});
        advance(&rest, 1);
        value = reader_string(reader, text_trim(take_until(obo, &rest, "")));
    }
    ARRAY_PUSH(obo->pending, (Triple){node, reader_term(reader, GO("reference")), value});
}

static bool read_tag(Obo *obo, Text tag, Text rest, Error *error) {
    if (text_is(tag, "id"))
        return read_id(obo, rest, error);
    if (text_is(tag, "def"))
        return read_quoted(obo, GO("definition"), rest, error);
    if (text_is(tag, "synonym") || text_is(tag, "exact_synonym") || text_is(tag, "broad_synonym") ||
        text_is(tag, "narrow_synonym") || text_is(tag, "related_synonym"))
        return read_quoted(obo, GO("synonym"), rest, error);
    if (text_is(tag, "is_a"))
        return read_edge(obo, reader_term(obo->reader, GO("is_a")), rest, error);
    if (text_is(tag, "relationship")) {
        const TermId predicate = reader_name(obo->reader, NS_GO, take_word(obo, &rest));
        return read_edge(obo, predicate, rest, error);
    }
    if (text_is(tag, "name") || text_is(tag, "comment")) {
        rest = without_trailers(rest);
        add(obo, text_is(tag, "name") ? GO("name") : GO("comment"),
            reader_string(obo->reader, take_until(obo, &rest, "")));
    } else if (text_is(tag, "xref") || text_is(tag, "xref_analog") || text_is(tag, "xref_unk")) {
        read_xref(obo, rest);
    } else {
        interner_add(&obo->unmapped, tag.data, tag.length);
    }
    return true;
}

static bool end_stanza(Obo *obo, Error *error) {
    const bool nameless = obo->in_term && obo->subject == NO_ID;
    for (size_t i = 0; !nameless && i < obo->pending.count; i++) {
        const Triple t = obo->pending.items[i];
        reader_add(obo->reader, t.s == NO_ID ? obo->subject : t.s, t.p, t.o);
    }
    obo->pending.count = 0;
    obo->subject = NO_ID;
    if (!nameless)
        return true;
    error_set(error, "this [Term] has no id");
    return reader_skip(obo->reader, obo->stanza_line, error);
}

static bool read_content(Obo *obo, Text line, Error *error) {
    size_t unused;
    if (!reader_check_utf8(line, &unused, error))
        return false;
    if (line.data[0] == '[') {
        line = without_trailers(line);
        obo->in_header = false;
        obo->in_term = text_is(line, "[Term]");
        if (line.data[line.length - 1] != ']')
            return FAIL(error, "a stanza's name lacks its ']'");
        if (!obo->in_term)
            interner_add(&obo->unmapped, line.data, line.length);
        return true;
    }
    const char *colon = memchr(line.data, ':', line.length);
    if (!colon)
        return FAIL(error, "expected 'tag: value' or a stanza such as [Term]");
    const Text tag = text_trim((Text){line.data, (size_t)(colon - line.data)});
    advance(&line, (size_t)(colon + 1 - line.data));
    if (obo->in_header && text_is(tag, "import"))
        interner_add(&obo->unmapped, tag.data, tag.length);
    return !obo->in_term || read_tag(obo, tag, text_trim(line), error);
}

/* Joins the lines that end in a backslash. Returns false at the end, or with `failed` set. */
static bool next_line(Obo *obo, size_t *number, bool *failed, Error *error) {
    buffer_clear(&obo->line);
    for (bool continued = false;; continued = true) {
        Text part;
        ++*number;
        *failed = !stream_line(obo->reader->input, READ_LONGEST_STATEMENT - obo->line.length, &part,
                               error);
        if (*failed || !part.data)
            return continued && !*failed;
        size_t backslashes = 0;
        while (backslashes < part.length && part.data[part.length - 1 - backslashes] == '\\')
            backslashes++;
        buffer_add(&obo->line, part.data, part.length - backslashes % 2);
        if (backslashes % 2 == 0)
            return true;
    }
}

static bool read_lines(Obo *obo, Error *error) {
    size_t number = 0;
    bool failed = false;
    while (next_line(obo, &number, &failed, error)) {
        const Text line = text_trim(text_of_buffer(&obo->line));
        if (line.length == 0 || line.data[0] == '!')
            continue;
        if (line.data[0] == '[') {
            if (!end_stanza(obo, error))
                return false;
            obo->stanza_line = number;
        }
        const size_t before = obo->pending.count;
        if (read_content(obo, line, error) && reader_check_terms(obo->reader, error))
            continue;
        obo->pending.count = before;
        if (!reader_skip(obo->reader, number, error))
            return false;
    }
    return failed ? reader_fail(obo->reader, number, error) : end_stanza(obo, error);
}

static void report_unmapped(const Obo *obo) {
    Buffer list = {0};
    for (size_t i = 0; i < obo->unmapped.strings.count && list.length < 300; i++) {
        buffer_separate(&list, ", ");
        buffer_printf(&list, "%.40s", obo->unmapped.strings.items[i].data);
    }
    if (list.length)
        strings_add(&obo->reader->reading->notices, "%s: left out what the GO vocabulary lacks: %s",
                    obo->reader->name, list.data);
    buffer_free(&list);
}

bool read_obo(Reader *reader, Error *error) {
    Obo obo = {.reader = reader, .subject = NO_ID, .in_header = true};
    const bool ok = read_lines(&obo, error);
    if (ok)
        report_unmapped(&obo);
    free(obo.pending.items);
    buffer_free(&obo.line);
    buffer_free(&obo.value);
    interner_free(&obo.unmapped);
    return ok;
}
