/* The elements of a GO or ODP dump, repaired, for the reader of that dialect. In both, an element
 * has either text or children. */
#pragma once

#include "datasets/readers/xml_parser.h"

typedef struct {
    bool (*start)(void *context, const XmlElement *element, Error *error);
    /* `text.data` is NULL if the element had children. */
    bool (*end)(void *context, const XmlElement *element, Text text, Error *error);
    void *context;
} DumpHandler;

bool xml_read_dump(Reader *reader, DumpHandler handler, Error *error);
/* Adds the statement, with `text` in the element's language. */
bool xml_add_text(Reader *reader, const XmlElement *element, TermId s, TermId p, Text text,
                  Error *error);
