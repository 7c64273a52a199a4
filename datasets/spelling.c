#include "datasets/spelling.h"

#include "datasets/input/fetch.h"
#include "datasets/iri.h"

static bool read_code(const char **at, Buffer *out, Error *error) {
    const size_t digits = (*at)[1] == 'u' ? 4 : 8;
    char hex[9] = {0};
    if (strspn(*at + 2, "0123456789abcdefABCDEF") < digits)
        return FAIL(error, "\\%c needs %zu hexadecimal digits", (*at)[1], digits);
    const unsigned long code = strtoul(memcpy(hex, *at + 2, digits), NULL, 16);
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return FAIL(error, "\\%c%s is not a Unicode character", (*at)[1], hex);
    utf8_add(out, (uint32_t)code);
    *at += 2 + digits;
    return true;
}

static bool read_escape(const char **at, Buffer *out, Error *error) {
    static const char letters[] = "tbnrf\"'\\", meanings[] = "\t\b\n\r\f\"'\\";
    const char letter = (*at)[1];
    if (char_in(letter, "uU"))
        return read_code(at, out, error);
    if (!char_in(letter, letters))
        return FAIL(error, "unknown escape '\\%.1s'", *at + 1);
    buffer_add_char(out, meanings[strchr(letters, letter) - letters]);
    *at += 2;
    return true;
}

/* Reads up to `closer`, and past it. */
static bool read_until(const char **at, const char *closer, const char *forbidden, Buffer *out,
                       Error *error) {
    while (!text_starts(*at, closer)) {
        if (**at == '\0' || char_in(**at, forbidden))
            return FAIL(error, *closer == '>' ? "an IRI lacks its '>', or holds a space"
                                              : "unterminated quoted string");
        if (**at != '\\')
            buffer_add_char(out, *(*at)++);
        else if (!read_escape(at, out, error))
            return false;
    }
    *at += strlen(closer);
    return true;
}

bool spelling_read_iri(const char **cursor, const Scope *scope, Buffer *out, Error *error) {
    const char *at = *cursor + 1;
    Buffer iri = {0};
    const bool ok = **cursor == '<' ? read_until(&at, ">", " \t\n<", &iri, error)
                                    : FAIL(error, "expected an IRI in <>");
    if (scope->use)
        scope->use->base |= !iri_is_absolute(text_of_buffer(&iri));
    if (ok && scope->base)
        iri_add_resolved(out, text_of(scope->base), text_of_buffer(&iri));
    else if (ok)
        buffer_add(out, iri.data, iri.length);
    *cursor = ok ? at : *cursor;
    buffer_free(&iri);
    return ok;
}

static bool is_name_char(char c) {
    return char_is_letter(c) || char_is_digit(c) || char_in(c, "_-") || (unsigned char)c >= 0x80;
}

size_t spelling_prefix_length(const char *text) {
    size_t length = 0;
    while (is_name_char(text[length]) ||
           (text[length] == '.' && length && is_name_char(text[length + 1])))
        length++;
    return length;
}

static void read_local_name(const char **at, Buffer *out) {
    for (;;) {
        const char *next = *at + strspn(*at, ".");
        if (*next == '\\' && next[1])
            buffer_printf(out, "%.*s%c", (int)(next - *at), *at, next[1]);
        else if (is_name_char(*next) || char_in(*next, ":%"))
            buffer_add(out, *at, (size_t)(next + 1 - *at));
        else
            return;
        *at = next + (*next == '\\' ? 2 : 1);
    }
}

static const char *namespace_of(const Scope *scope, Text prefix, const char *local) {
    const char *given = scope->given ? prefixes_find(scope->given, prefix) : NULL;
    const char *declared = scope->data ? prefixes_find(scope->data, prefix) : NULL;
    const char *built_in = prefixes_built_in(prefix);
    if (given || !declared || !built_in)
        return given ? given : declared ? declared : built_in;
    char *term = text_printf("<%s%s>", declared, local);
    const bool in_data = scope->graph && graph_find(scope->graph, term) != NO_ID;
    free(term);
    return in_data ? declared : built_in;
}

/* The data may have GO:0005634 as the id of a term, or MGI:97286 as a gene's. */
static const char *namespace_of_id(const Scope *scope, Text prefix, const char *local,
                                   Buffer *out) {
    static const char *const homes[] = {NS_GO_TERM, NS_GENE};
    for (size_t i = 0; scope->graph && i < COUNT_OF(homes); i++) {
        buffer_clear(out);
        buffer_printf(out, "%s%.*s:", homes[i], (int)prefix.length, prefix.data);
        char *term = text_printf("<%s%s>", out->data, local);
        const bool in_data = graph_find(scope->graph, term) != NO_ID;
        free(term);
        if (in_data)
            return out->data;
    }
    return NULL;
}

static bool read_name(const char **at, const Scope *scope, Buffer *iri, Error *error) {
    if (**at == '<')
        return spelling_read_iri(at, scope, iri, error);
    const Text prefix = {*at, spelling_prefix_length(*at)};
    if (prefix.data[prefix.length] != ':')
        return FAIL(error, "expected <iri>, prefix:name, _:label or \"literal\", not '%.*s'",
                    (int)strcspn(*at, " \t\n"), *at);
    *at += prefix.length + 1;
    Buffer local = {0}, of_id = {0};
    read_local_name(at, &local);
    const char *known = namespace_of(scope, prefix, buffer_text(&local));
    known = known ? known : namespace_of_id(scope, prefix, buffer_text(&local), &of_id);
    if (known && scope->use)
        prefixes_set(&scope->use->prefixes, prefix, text_of(known));
    if (known)
        buffer_printf(iri, "%s%s", known, buffer_text(&local));
    else if (text_starts(*at, "//"))
        error_set(error, "write a whole IRI in <>, as in <%.*s://...>", (int)prefix.length,
                  prefix.data);
    else
        error_set(error, "unknown prefix '%.*s:'%s, as in --prefix %.*s=IRI", (int)prefix.length,
                  prefix.data,
                  scope->graph && char_is_digit(*buffer_text(&local))
                      ? ", and no term or gene of the data has this id; check the id, read OWL "
                        "with --as-obo, or declare the prefix"
                      : "; declare it",
                  (int)prefix.length, prefix.data);
    const bool ok = known;
    buffer_free(&local);
    buffer_free(&of_id);
    return ok;
}

static bool read_literal(const char **at, const Scope *scope, Buffer *out, Error *error) {
    const bool is_long = (*at)[1] == **at && (*at)[2] == **at;
    char closer[4] = {0};
    memset(closer, **at, is_long ? 3 : 1);
    *at += strlen(closer);
    Buffer text = {0}, datatype = {0};
    Text language = {0};
    bool ok = read_until(at, closer, is_long ? "" : "\n", &text, error);
    if (ok && **at == '@') {
        language.data = ++*at;
        while (char_is_letter(**at) || char_is_digit(**at) || **at == '-')
            ++*at;
        language.length = (size_t)(*at - language.data);
        ok = language.length || FAIL(error, "expected a language tag after '@'");
    } else if (ok && text_starts(*at, "^^")) {
        *at += 2;
        ok = read_name(at, scope, &datatype, error);
    }
    term_add_literal(out, text_of_buffer(&text), language, text_of_buffer(&datatype));
    buffer_free(&text);
    buffer_free(&datatype);
    return ok;
}

bool spelling_read_term(const char **cursor, const Scope *scope, Buffer *out, Error *error) {
    const char *at = *cursor;
    bool ok = true;
    if (char_in(*at, "\"'")) {
        ok = read_literal(&at, scope, out, error);
    } else if (text_starts(at, "_:")) {
        read_local_name(&at, out);
    } else {
        Buffer iri = {0};
        ok = read_name(&at, scope, &iri, error);
        term_add_iri(out, text_of_buffer(&iri));
        buffer_free(&iri);
    }
    if (ok && utf8_valid_length(text_of_buffer(out)) < out->length)
        ok = FAIL(error, "a term is not valid UTF-8");
    *cursor = ok ? at : *cursor;
    return ok;
}

bool spelling_read_predicate(const char *text, const Scope *scope, Buffer *term, Error *error) {
    const char *at = text;
    if (fetch_is_url(text))
        term_add_iri(term, text_of(text));
    else if (!spelling_read_term(&at, scope, term, error))
        return false;
    else if (*at || !term_is_iri(buffer_text(term)))
        return FAIL(error, "'%s' is not one IRI", text);
    return true;
}
