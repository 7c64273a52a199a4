/* Streams the elements of a GO or ODP dump, repaired, to the reader of that dialect. */
#pragma once

#include "datasets/readers/reader.h"

typedef struct {
    const char *name; /* without its prefix */
    Text value;
} XmlAttribute;

typedef struct {
    const char *name, *uri; /* the local name, and its namespace or "" */
    size_t depth;           /* 0 for the root */
    const XmlAttribute *attributes;
    size_t attribute_count;
} XmlElement;

typedef struct {
    bool (*start)(void *context, const XmlElement *element, Error *error);
    /* `text.data` is NULL if the element had children. The attributes are gone by now. */
    bool (*end)(void *context, const XmlElement *element, Text text, Error *error);
    void *context;
} XmlHandler;

bool xml_read_dump(Reader *reader, XmlHandler handler, Error *error);
/* `data` is NULL if the element lacks it. */
Text xml_attribute(const XmlElement *element, const char *name);
