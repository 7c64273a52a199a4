/* Between the query model and SPARQL 1.1.
 *
 * Blank nodes cannot be named in a query, nor kept together across several updates. So when
 * rdfbench loads the data, they travel as IRIs under BLANK_NAMESPACE and are turned back. */
#pragma once

#include "workloads/answer.h"
#include "workloads/query.h"

#define BLANK_NAMESPACE "urn:x-rdfbench:blank:"

void translate_term(Buffer *out, Text term);
/* `graph` may be NULL for the default graph. Output column n is the variable ?cn. */
bool translate_query(const Query *query, const char *graph, bool names_blanks, Buffer *out,
                     Error *error);
/* Reads a reply in the SPARQL JSON format, or for triples in Turtle. */
bool translate_reply(Text reply, const Query *query, RowSink *sink, Error *error);
/* Reads such a reply that holds one number. */
bool translate_count(Text reply, uint64_t *count, Error *error);
