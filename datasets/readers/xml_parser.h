/* Streams an XML file's elements and text, through libxml2, within the reader's limits. */
#pragma once

#include "datasets/readers/xml_repair.h"

#define NS_XML "http://www.w3.org/XML/1998/namespace"

/* A part that is absent is "". So is `uri` if the prefix was never declared. */
typedef struct {
    const char *local, *prefix, *uri;
} XmlName;

typedef struct {
    XmlName name;
    Text value;
} XmlAttribute;

typedef struct {
    XmlName name;
    size_t depth;                   /* 0 for the root */
    const char *base, *language;    /* in force here, by xml:base and xml:lang */
    const XmlAttribute *attributes; /* none at the element's end */
    size_t attribute_count;
} XmlElement;

/* The parser puts the place before an error that has none yet. */
typedef struct {
    bool (*start)(void *context, const XmlElement *element, Error *error);
    bool (*end)(void *context, const XmlElement *element, Error *error);
    /* All the text between two other events. */
    void (*text)(void *context, Text text);
    /* These two may be NULL. A comment is an aside without a target. */
    void (*aside)(void *context, const char *target, Text text);
    void (*declare)(void *context, const char *prefix, const char *uri);
    void *context;
} XmlHandler;

/* Keeps `reader->line` up to date for the handler. */
bool xml_parse(Reader *reader, XmlMending mending, XmlHandler handler, Error *error);
/* By its local name; `data` is NULL if the element lacks it. */
Text xml_attribute(const XmlElement *element, const char *name);
/* The IRI that an attribute's value means on this element. */
TermId xml_iri(Reader *reader, const XmlElement *element, Text reference);
/* A literal in the element's language; or NO_ID, with the error set. */
TermId xml_string(Reader *reader, const XmlElement *element, Text text, Error *error);
