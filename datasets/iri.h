/* IRIs as RFC 3986 treats them. serd 0.30 keeps dot segments inside a path, so it cannot
 * resolve them for us. */
#pragma once

#include "base/text.h"

bool iri_is_absolute(Text iri);

/* Is it a character that N-Triples cannot write in an IRI? */
static inline bool iri_cannot_hold(char c) {
    static const bool forbidden[256] = {
        [0 ... ' '] = true, ['<'] = true, ['>'] = true, ['"'] = true, ['{'] = true,
        ['}'] = true,       ['|'] = true, ['^'] = true, ['`'] = true, ['\\'] = true};
    return forbidden[(unsigned char)c];
}

/* Percent-encodes those characters, and returns whether there was any. */
bool iri_add_encoded(Buffer *out, Text iri);
/* An absolute `reference` is added as it is. */
void iri_add_resolved(Buffer *out, Text base, Text reference);
/* The IRI of a file, and of a URL that may end in any archive member's name. The caller frees them.
 */
char *iri_of_path(const char *path);
char *iri_of_url(const char *url);
