#include "datasets/iri.h"

#include <limits.h>
#include <unistd.h>

/* With the colon; 0 if there is none. */
static size_t scheme_length(Text iri) {
    for (size_t i = 0; i < iri.length; i++) {
        const char c = iri.data[i];
        if (c == ':')
            return i ? i + 1 : 0;
        if (!char_is_letter(c) && !(i && (char_is_digit(c) || char_in(c, "+-."))))
            break;
    }
    return 0;
}

bool iri_is_absolute(Text iri) {
    return scheme_length(iri) > 0;
}

bool iri_add_encoded(Buffer *out, Text iri) {
    size_t start = 0;
    for (size_t i = 0; i < iri.length; i++) {
        if (!iri_cannot_hold(iri.data[i]))
            continue;
        buffer_add(out, iri.data + start, i - start);
        buffer_printf(out, "%%%02X", (unsigned char)iri.data[i]);
        start = i + 1;
    }
    if (start < iri.length)
        buffer_add(out, iri.data + start, iri.length - start);
    return start > 0;
}

typedef struct {
    Text scheme, authority, path, query, fragment; /* each with its delimiter */
} Parts;

static Text take_until(Text *rest, size_t from, const char *stops) {
    size_t length = from;
    while (length < rest->length && !char_in(rest->data[length], stops))
        length++;
    const Text taken = {rest->data, length};
    *rest = (Text){rest->data + length, rest->length - length};
    return taken;
}

static Parts split(Text iri) {
    Parts parts = {.scheme = {iri.data, scheme_length(iri)}};
    Text rest = {iri.data + parts.scheme.length, iri.length - parts.scheme.length};
    if (rest.length >= 2 && rest.data[0] == '/' && rest.data[1] == '/')
        parts.authority = take_until(&rest, 2, "/?#");
    parts.path = take_until(&rest, 0, "?#");
    parts.query = take_until(&rest, 0, "#");
    parts.fragment = rest;
    return parts;
}

static void add_without_dots(Buffer *out, Text path) {
    const size_t root = out->length;
    while (path.length) {
        const Text segment = take_until(&path, 1, "/");
        const bool up = text_is(segment, "/..");
        if (up) {
            while (out->length > root && out->data[--out->length] != '/') {
            }
            buffer_resize(out, out->length);
        }
        if (up || text_is(segment, "/."))
            buffer_add(out, "/", path.length == 0);
        else if (!text_is(segment, ".") && !text_is(segment, ".."))
            buffer_add(out, segment.data, segment.length);
    }
}

void iri_add_resolved(Buffer *out, Text base, Text reference) {
    if (iri_is_absolute(reference)) {
        buffer_add(out, reference.data, reference.length);
        return;
    }
    const Parts from = split(base), to = split(reference);
    const Text authority = to.authority.length ? to.authority : from.authority;
    const bool same_path = to.authority.length == 0 && to.path.length == 0;
    const Text query = same_path && to.query.length == 0 ? from.query : to.query;
    Buffer path = {0};
    if (same_path) {
        buffer_add(&path, from.path.data, from.path.length);
    } else if (to.authority.length == 0 && to.path.data[0] != '/') {
        const char *slash = memrchr(from.path.data, '/', from.path.length);
        if (slash)
            buffer_add(&path, from.path.data, (size_t)(slash + 1 - from.path.data));
        else if (from.authority.length)
            buffer_add_char(&path, '/');
    }
    buffer_add(&path, to.path.data, to.path.length);
    buffer_add(out, from.scheme.data, from.scheme.length);
    buffer_add(out, authority.data, authority.length);
    if (same_path)
        buffer_add(out, path.data, path.length);
    else
        add_without_dots(out, text_of_buffer(&path));
    buffer_add(out, query.data, query.length);
    buffer_add(out, to.fragment.data, to.fragment.length);
    buffer_free(&path);
}

static void add_escaping(Buffer *out, const char *text, const char *kept) {
    for (const char *c = text; *c; c++) {
        const bool plain = char_is_letter(*c) || char_is_digit(*c) || char_in(*c, kept);
        buffer_printf(out, plain ? "%c" : "%%%02X", (unsigned char)*c);
    }
}

char *iri_of_path(const char *path) {
    char folder[PATH_MAX];
    const bool relative = path[0] != '/' && getcwd(folder, sizeof folder);
    char *whole = relative ? text_printf("%s/%s", folder, path) : text_copy(path);
    Buffer encoded = {0}, iri = {0};
    add_escaping(&encoded, whole, "/-._~+,=@:");
    buffer_add_text(&iri, "file://");
    add_without_dots(&iri, text_of_buffer(&encoded));
    buffer_free(&encoded);
    free(whole);
    return buffer_take(&iri);
}

char *iri_of_url(const char *url) {
    Buffer iri = {0};
    add_escaping(&iri, url, "/-._~+,=@:%[]!$&'()*;");
    return buffer_take(&iri);
}
