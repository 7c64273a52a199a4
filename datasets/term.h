/* An RDF term as one string, the same in memory and in every store:
 *
 *     <iri>      _:label      "text      "text§@en      "text§<datatype>
 *
 * § is the bytes 01 01. In the text, NUL is 01 02 and the byte 01 is 01 03. So a term never
 * holds NUL, which PostgreSQL refuses, and terms sort as their lexical forms do, which lets an
 * ordinary index answer a range of values. N-Triples spelling has neither property. */
#pragma once

#include "base/text.h"

#define TERM_ANNOTATION_MARK "\001\001"
/* Appended to a plain literal, the least string above every literal with that lexical form. */
#define TERM_PAST_ANNOTATIONS "\001\002"
/* Every literal sorts below this, and every resource above. */
#define TERM_PAST_LITERALS "#"

static inline bool term_is_literal(const char *term) {
    return term[0] == '"';
}

static inline bool term_is_blank(const char *term) {
    return term[0] == '_';
}

static inline bool term_is_iri(const char *term) {
    return term[0] == '<';
}

/* `language` and `datatype` (a bare IRI) may be empty. */
void term_add_literal(Buffer *out, Text lexical, Text language, Text datatype);
/* Percent-encodes what an IRI cannot hold, and returns whether there was any. */
bool term_add_iri(Buffer *out, Text iri);

/* A literal without its language or datatype; that is, the plain literal of its text. */
Text term_plain(Text literal);
/* `@en`, `<datatype>` or nothing. */
Text term_annotation(Text literal);
/* A literal's text, still escaped. */
Text term_text(Text literal);
/* The local name of a literal's datatype, if that is one of XSD's; otherwise nothing. */
Text term_xsd_type(Text term);
/* Adds the literal's text as it was written, NUL included. */
void term_add_lexical(Buffer *out, Text literal);
/* Of those texts, byte by byte. */
int term_compare_lexical(Text first, Text second);
/* An IRI without its brackets. */
Text term_iri(Text term);
/* The length of an IRI up to its last '#' or '/', with the opening bracket; 0 for other terms. */
size_t term_namespace_length(Text term);
Text term_local_name(Text iri);
/* Adds the N-Triples spelling. */
void term_print(Buffer *out, Text term);
