/* Looks at XML before the real parser does: what its root is, and whether its entities and its
 * nesting stay within the limits. Raptor offers no way to ask either. */
#pragma once

#include "datasets/readers/reader.h"

typedef struct {
    char root[64], uri[128]; /* the root's local name and namespace; empty if none was found */
    bool declares_rdf, declares_odp, has_rdf_attribute;
    size_t longest_entity;
} XmlProlog;

/* Consumes only leading space. Refuses external entities and ones that expand too far. */
bool xml_read_prolog(Reader *reader, XmlProlog *prolog, Error *error);
/* From now on, libxml2 opens neither files nor the network. */
void xml_forbid_loading(void);

/* Where in the markup a scan stands. */
typedef enum { XML_TEXT, XML_TAG, XML_QUOTED, XML_COMMENT, XML_CDATA, XML_INSTRUCTION } XmlPlace;

typedef struct {
    XmlPlace place;
    char quote;
    bool opening; /* the tag at hand starts an element */
    size_t depth;
} XmlScan;

enum { XML_LOOKAHEAD = 16 };

/* Moves past the markup at `at`, which has XML_LOOKAHEAD bytes or a NUL after it. Returns how
 * many bytes it took, at least one. */
size_t xml_scan_step(XmlScan *scan, const char *at);
bool xml_check_depth(const XmlScan *scan, Error *error);
