/* IRIs as RFC 3986 treats them. serd 0.30 keeps dot segments inside a path, so it cannot
 * resolve them for us. */
#pragma once

#include "base/text.h"

bool iri_is_absolute(Text iri);
/* Percent-encodes only what N-Triples cannot hold in an IRI; returns whether there was any. */
bool iri_add_encoded(Buffer *out, Text iri);
/* An absolute `reference` is added as it is. */
void iri_add_resolved(Buffer *out, Text base, Text reference);
/* The file: IRI of a path. The caller frees it. */
char *iri_of_path(const char *path);
