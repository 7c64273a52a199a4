/* Looks at the start of an XML file: what its root is, and whether its entities are within the
 * limits. */
#pragma once

#include "datasets/readers/reader.h"

#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *XmlProblem;
#else
typedef xmlError *XmlProblem;
#endif

typedef struct {
    char root[64], uri[128]; /* the root's local name and namespace; empty if none was found */
    bool declares_rdf, declares_odp, has_rdf_attribute;
    size_t longest_entity;
} XmlProlog;

/* Consumes only leading space. Refuses external entities and ones that expand too far. */
bool xml_read_prolog(Reader *reader, XmlProlog *prolog, Error *error);
