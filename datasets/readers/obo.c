/* OBO 1.2 and 1.4, mapped to the vocabulary of the legacy GO dumps. That vocabulary has no place
 * for typedefs, instances or other tags; they are passed over, and a notice lists them. */
#include "datasets/readers/formats.h"
#include "datasets/readers/obo_text.h"
#include "datasets/readers/obo_vocabulary.h"

typedef struct {
    Reader *reader;
    bool in_term, in_header;
    bool adrift; /* after a skipped line, it is unknown which term the tags belong to */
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

static bool read_quoted(Obo *obo, const char *predicate, Text rest, Error *error) {
    if (rest.length == 0 || rest.data[0] != '"')
        return FAIL(error, "expected a quoted string");
    advance(&rest, 1);
    size_t length = 0;
    bool has_inner_quotes = false;
    if (!obo_quoted_length(rest, &length, &has_inner_quotes, error))
        return false;
    obo->reader->reading->repairs[REPAIR_INNER_QUOTES] += has_inner_quotes;
    add(obo, predicate,
        reader_string(obo->reader, take_until(obo, &(Text){rest.data, length}, "")));
    return true;
}

/* An id has no spaces, but real files have such ids, and older ones a name behind the id. */
static Text take_id(Obo *obo, Text rest) {
    const Text id = take_word(obo, &rest);
    const Text surplus = obo_without_trailers(rest);
    if (surplus.length && surplus.data[0] != '!') {
        char *message =
            text_printf("'%.*s' is left out after the id %.*s", SHOWN(surplus), SHOWN(id));
        reader_warn(obo->reader, obo->reader->line, message);
        free(message);
    }
    return id;
}

static bool read_edge(Obo *obo, TermId predicate, Text rest, Error *error) {
    const Text target = take_id(obo, rest);
    if (target.length == 0)
        return FAIL(error, "expected the id of a term");
    ARRAY_PUSH(obo->pending, (Triple){NO_ID, predicate, obo_term(obo->reader, target)});
    return true;
}

static bool read_id(Obo *obo, Text rest, Error *error) {
    const Text id = take_id(obo, rest);
    if (id.length == 0)
        return FAIL(error, "the id is empty");
    const TermId subject = obo_term(obo->reader, id);
    if (obo->subject != NO_ID) {
        obo->adrift |= subject != obo->subject;
        return FAIL(error, "a second id in one stanza; a [Term] may be missing");
    }
    obo->subject = subject;
    add(obo, RDF_TYPE, reader_term(obo->reader, GO("term")));
    add(obo, GO("accession"), reader_string(obo->reader, id));
    return true;
}

static void read_xref(Obo *obo, Text rest) {
    Reader *reader = obo->reader;
    rest = obo_without_trailers(rest);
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
        rest = obo_without_trailers(rest);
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
    const size_t lost = obo->pending.count;
    obo->pending.count = 0;
    obo->subject = NO_ID;
    obo->adrift = false;
    if (!nameless)
        return true;
    error_set(error, "this [Term] has no id");
    return reader_skip(obo->reader, obo->stanza_line, MAX(lost, 1), error);
}

static bool start_stanza(Obo *obo, Text line, Error *error) {
    const char *end = memchr(line.data, ']', line.length);
    const Text name = {line.data, end ? (size_t)(end + 1 - line.data) : line.length};
    obo->in_header = false;
    obo->in_term = text_is(name, "[Term]");
    obo->adrift = !end || obo_without_trailers(text_from(line, name.length)).length;
    if (obo->adrift) {
        obo->in_term = false;
        return FAIL(error, "expected a stanza's name in brackets, such as [Term]");
    }
    if (!obo->in_term)
        interner_add(&obo->unmapped, name.data, name.length);
    return true;
}

static bool read_content(Obo *obo, Text line, Error *error) {
    if (line.data[0] == '[')
        return start_stanza(obo, line, error);
    if (obo->adrift) {
        obo->reader->reading->skipped++;
        return true;
    }
    if (!reader_check_utf8(line, error))
        return false;
    const char *colon = memchr(line.data, ':', line.length);
    if (!colon)
        return FAIL(error, "expected 'tag: value' or a stanza such as [Term]");
    const Text tag = text_trim((Text){line.data, (size_t)(colon - line.data)});
    if (memchr(tag.data, ' ', tag.length) || memchr(tag.data, '\t', tag.length))
        return FAIL(error, "'%.*s' is no tag; a colon may be missing", SHOWN(tag));
    advance(&line, (size_t)(colon + 1 - line.data));
    obo->adrift = obo->in_header && text_is(tag, "id");
    if (obo->adrift)
        return FAIL(error, "an id outside any stanza; a [Term] may be missing");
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
        obo->reader->line = number;
        if (read_content(obo, line, error) && reader_check_terms(obo->reader, error))
            continue;
        obo->pending.count = before;
        if (!reader_skip(obo->reader, number, 1, error))
            return false;
    }
    return failed ? reader_fail(obo->reader, number, error) : end_stanza(obo, error);
}

bool read_obo(Reader *reader, Error *error) {
    Obo obo = {.reader = reader, .subject = NO_ID, .in_header = true};
    const bool ok = read_lines(&obo, error);
    if (ok)
        obo_report_unmapped(reader, &obo.unmapped);
    free(obo.pending.items);
    buffer_free(&obo.line);
    buffer_free(&obo.value);
    interner_free(&obo.unmapped);
    return ok;
}
