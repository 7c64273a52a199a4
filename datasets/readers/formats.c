#include "datasets/readers/formats.h"

#include "base/suggest.h"
#include "datasets/readers/gaf.h"
#include "datasets/readers/turtle_tokens.h"
#include "datasets/readers/xml_prolog.h"

#include <strings.h>

static const struct {
    const char *name;
    ReadFunction read;
} formats[] = {
    {"ntriples", read_ntriples}, {"turtle", read_turtle},       {"nquads", read_nquads},
    {"trig", read_trig},         {"rdfxml", read_rdfxml},       {"go", read_go},
    {"obo", read_obo},           {"obographs", read_obographs}, {"gaf", read_gaf},
    {"odp", read_odp},
};

ReadFunction format_named(const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (text_equal(name, formats[i].name))
            return formats[i].read;
        suggestion_offer(&suggestion, formats[i].name);
    }
    suggestion_report(&suggestion, "format",
                      "ntriples, turtle, nquads, trig, rdfxml, go, obo, obographs, gaf or odp",
                      error);
    return NULL;
}

bool format_is_rdf(ReadFunction read) {
    return read == read_ntriples || read == read_turtle || read == read_nquads ||
           read == read_trig || read == read_rdfxml;
}

static bool named_like(const char *name, const char *extensions) {
    static const char *const wrappers[] = {"", ".gz", ".bz2", ".xz", ".zst"};
    Strings list = {0};
    strings_split(&list, extensions, ' ');
    bool found = false;
    for (size_t i = 0; i < list.count * COUNT_OF(wrappers); i++) {
        char *suffix = text_printf(".%s%s", list.items[i % list.count], wrappers[i / list.count]);
        found |= text_ends(name, suffix);
        free(suffix);
    }
    strings_free(&list);
    return found;
}

bool format_in_name(const char *name) {
    return named_like(name, "nt nq ttl trig n3 rdf rdfs owl obo gaf u8 jsonld owx");
}

static bool starts(Text text, const char *prefix) {
    return text.length >= strlen(prefix) && strncasecmp(text.data, prefix, strlen(prefix)) == 0;
}

static bool starts_with_word(Text line, const char *word) {
    const size_t length = strlen(word);
    return starts(line, word) && (line.length == length || char_in(line.data[length], " \t<#"));
}

static bool holds(Text text, const char *part) {
    return memmem(text.data, text.length, part, strlen(part));
}

/* An IRI has no space in it, and a first tag needs one to declare a namespace. */
static bool looks_like_xml(Text head) {
    const size_t name = strcspn(head.data, " \t\r\n>/#%");
    return starts(head, "<!--") ||
           (starts(head, "<") && name > 1 && char_is_space(head.data[name]) && head.data[1] != '<');
}

static bool looks_like_html(Text head) {
    return starts(head, "<!doctype html") || starts(head, "<html") || starts(head, "<head>") ||
           starts(head, "<body>");
}

static bool looks_like_json(Text head) {
    const Text rest = head.length ? text_trim((Text){head.data + 1, head.length - 1}) : head;
    return (starts(head, "{") && starts(rest, "\"")) || (starts(head, "[") && starts(rest, "{"));
}

static ReadFunction refuse(Error *error, const char *why) {
    (void)UNSUPPORTED(error, "%s", why);
    return NULL;
}

#define IS_HTML "this is an HTML page, not RDF; a download may have saved an error page"

static ReadFunction detect_xml(Reader *reader, Error *error) {
    XmlProlog prolog;
    Text head;
    if (!xml_read_prolog(reader, &prolog, error) || !stream_peek(reader->input, 1, &head, error))
        return NULL;
    if (strcasecmp(prolog.root, "html") == 0)
        return refuse(error, IS_HTML);
    if (text_equal(prolog.root, "RDF") && prolog.declares_odp && !text_equal(prolog.uri, NS_RDF))
        return read_odp;
    if (text_equal(prolog.root, "go") || (holds(head, NS_GO) && holds(head, " n_associations=")))
        return read_go;
    if (text_equal(prolog.root, "Ontology") && !prolog.has_rdf_attribute)
        return refuse(error, "this is OWL/XML, not RDF/XML; convert it first, for example with "
                             "`robot convert -i FILE -o FILE.ttl`");
    if (prolog.declares_rdf || !prolog.root[0])
        return read_rdfxml;
    (void)UNSUPPORTED(error,
                      "this is XML, but not RDF/XML: its root <%s> declares no RDF namespace",
                      prolog.root);
    return NULL;
}

static bool has_key(Text json, const char *quoted) {
    const size_t length = strlen(quoted);
    for (const char *at; (at = memmem(json.data, json.length, quoted, length));) {
        json = text_from(json, (size_t)(at - json.data) + length);
        if (starts(text_trim(json), ":"))
            return true;
    }
    return false;
}

/* OBO Graphs may have a context too, and a long header may hide its graphs. */
static ReadFunction detect_json(const Reader *reader, Text head, Error *error) {
    const bool is_object = starts(head, "{"), has_graphs = is_object && has_key(head, "\"graphs\"");
    const bool is_linked_data = has_key(head, "\"@context\"") || has_key(head, "\"@id\"");
    if (named_like(reader->name, "jsonld") || has_key(head, "\"@graph\"") ||
        (is_linked_data && !has_graphs))
        return refuse(error, "this is JSON-LD; convert it first, for example with "
                             "`riot --output=nt FILE.jsonld`");
    return is_object ? read_obographs : refuse(error, NOT_OBO_GRAPHS);
}

typedef struct {
    size_t terms;     /* before its dot, if it has the shape of N-Triples or N-Quads; or 0 */
    bool abbreviates; /* its tokens are sound, and some are Turtle's alone */
    bool has_relative_iri;
} LineShape;

static LineShape shape_of(Text line) {
    Buffer ignored = {0};
    Lexer lexer = {.text = line, .out = &ignored, .cause = &(Error){0}};
    LineShape shape = {0};
    size_t dots = 0;
    bool sound = true;
    for (Token token; (token = turtle_next_token(&lexer)).kind != TOKEN_END;) {
        const bool is_dot = token_is_mark(&token, ".");
        const bool is_term = token.kind == TOKEN_IRI || token.kind == TOKEN_BLANK ||
                             (token.kind == TOKEN_LITERAL && token_is_short_string(&token));
        sound &= !token.flaw;
        shape.terms += is_term;
        shape.abbreviates |= !is_term && !is_dot;
        shape.has_relative_iri |=
            token.kind == TOKEN_IRI && !memchr(token.text.data, ':', token.text.length);
        dots += is_dot;
    }
    buffer_free(&ignored);
    shape.terms = dots == 1 && !shape.abbreviates ? shape.terms : 0;
    shape.abbreviates &= sound;
    return shape;
}

typedef struct {
    size_t lines, plain_lines, quads, directives, stanzas, turtle_lines;
    bool starts_like_obo, starts_like_turtle;
} Clues;

static void note_line(Clues *clues, Text line) {
    const LineShape shape = shape_of(line);
    const size_t terms = shape.has_relative_iri ? 0 : shape.terms;
    const bool stanza = starts(line, "[Term]") || starts(line, "[Typedef]");
    const bool turtle = terms == 0 && (char_in(line.data[line.length - 1], ";,[{}") ||
                                       holds(line, "> a ") || holds(line, "\"\"\""));
    if (clues->lines++ == 0) {
        clues->starts_like_obo = stanza || starts(line, "format-version:");
        clues->starts_like_turtle = turtle;
    }
    clues->plain_lines += terms >= 3;
    clues->quads += terms == 4;
    clues->stanzas += stanza;
    clues->turtle_lines += turtle || shape.abbreviates;
    clues->directives += starts(line, "@prefix") || starts(line, "@base") ||
                         starts_with_word(line, "prefix") || starts_with_word(line, "base") ||
                         starts_with_word(line, "graph");
}

static Clues gather_clues(Text head, bool whole) {
    Clues clues = {0};
    for (size_t at = 0; at < head.length;) {
        const char *end = memchr(head.data + at, '\n', head.length - at);
        if (!end && !whole && at)
            break;
        const size_t length = end ? (size_t)(end - head.data) - at : head.length - at;
        const Text line = text_trim((Text){head.data + at, length});
        if (line.length && !char_in(line.data[0], "#!"))
            note_line(&clues, line);
        at += length + 1;
    }
    return clues;
}

/* TriG includes Turtle and N-Quads includes N-Triples, so only two of the four need telling. */
static ReadFunction detect_text(const char *name, const Clues *clues) {
    const bool by_line = named_like(name, "nt nq");
    if (clues->starts_like_obo || (clues->stanzas && !clues->directives && !clues->plain_lines))
        return read_obo;
    if (clues->directives || clues->starts_like_turtle)
        return read_trig;
    if (by_line ||
        (clues->quads && (clues->plain_lines * 2 > clues->lines || !clues->turtle_lines)))
        return read_nquads;
    if (named_like(name, "obo") && !clues->plain_lines)
        return read_obo;
    return clues->turtle_lines || clues->plain_lines * 2 < clues->lines ||
                   named_like(name, "ttl trig n3")
               ? read_trig
               : read_nquads;
}

ReadFunction format_detect(Reader *reader, bool *plain, Error *error) {
    Text head;
    if (!stream_peek(reader->input, STREAM_CHUNK, &head, error)) {
        error_locate(error, "%s", reader->name);
        return NULL;
    }
    head = text_trim(head);
    *plain = true;
    if (looks_like_html(head))
        return refuse(error, IS_HTML);
    if (looks_like_xml(head))
        return detect_xml(reader, error);
    if (looks_like_json(head))
        return detect_json(reader, head, error);
    if (gaf_recognize_sister(head))
        return refuse(error, IS_GPAD);
    if (gaf_recognize(head))
        return read_gaf;
    if (starts(head, "Prefix(") || starts(head, "Ontology(") || starts(head, "Prefix: "))
        return refuse(error, "this is OWL in functional or Manchester syntax; convert it first, "
                             "for example with `robot convert -i FILE -o FILE.ttl`");
    if (starts(head, "7z\xbc\xaf") || starts(head, "Rar!") || starts(head, "\x04\x22\x4d\x18") ||
        starts(head, "\x1f\x9d") || text_has_prefix(head, (Text){"]\0\0", 3}))
        return refuse(error,
                      "this is packed with 7-Zip, RAR, LZ4, LZMA or compress; unpack it first");
    if (starts(head, "$HDT"))
        return refuse(error, "this is HDT; convert it first, for example with `hdt2rdf`");
    if (starts(head, "version https://git-lfs"))
        return refuse(error, "this is a Git LFS pointer, not the data; run `git lfs pull`");
    const Clues clues = gather_clues(head, reader->input->ended);
    const bool has_clues = clues.directives || clues.plain_lines || clues.stanzas;
    if (!has_clues && named_like(reader->name, "gaf"))
        return read_gaf;
    *plain = (has_clues || starts(head, "<") || starts(head, "_:")) &&
             !named_like(reader->name, "rq rql sparql md xml html");
    if (!*plain && named_like(reader->name, "sql"))
        return refuse(error,
                      "this is SQL, not data; a layout file is a backend, as in -b ./FILE.sql, "
                      "or for one side of `regress` --new-with=--backends=./FILE.sql");
    if (!*plain && named_like(reader->name, "json"))
        return read_obographs;
    return detect_text(reader->name, &clues);
}
