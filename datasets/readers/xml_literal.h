/* The text of an rdf:XMLLiteral: its content in Exclusive XML Canonicalization, with comments.
 * libxml2 can write that only from a tree, and Raptor loses attributes and their spaces. */
#pragma once

#include "datasets/readers/xml_parser.h"

typedef struct {
    size_t depth;
    char *prefix, *uri;
} XmlDeclaration;

/* A zeroed one is ready, and it is ready again once every element has ended. */
typedef struct {
    ARRAY(XmlDeclaration) declared; /* by the open elements */
} XmlLiteral;

/* False if a name has a prefix that was never declared. */
bool xml_literal_start(XmlLiteral *literal, const XmlElement *element, Buffer *out, Error *error);
void xml_literal_end(XmlLiteral *literal, const XmlElement *element, Buffer *out);
void xml_literal_text(Text text, Buffer *out);
void xml_literal_aside(const char *target, Text text, Buffer *out);
void xml_literal_free(XmlLiteral *literal);
