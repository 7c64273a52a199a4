/* Makes damaged XML well-formed, without losing any text. */
#pragma once

#include "datasets/readers/reader.h"

typedef enum {
    XML_MEND_NOTHING,
    XML_MEND_CONTROLS, /* only the characters that XML cannot hold */
    XML_MEND_DUMP,     /* also the bare markup and invalid UTF-8 of the GO and ODP dumps */
} XmlMending;

typedef enum { XML_TEXT, XML_TAG, XML_QUOTED, XML_COMMENT, XML_CDATA, XML_INSTRUCTION } XmlPlace;

/* Set the first two. Free `out`. */
typedef struct {
    XmlMending mending;
    uint64_t *repairs; /* one count for each kind */
    XmlPlace place;
    char quote;
    bool opening; /* the tag at hand starts an element */
    size_t depth;
    Buffer out;
} XmlMender;

enum { XML_LOOKAHEAD = 16 };

/* Returns the front of `raw`, mended, and cuts `raw` to that front: all of it if `last`, and
 * otherwise all but about XML_LOOKAHEAD bytes. A NUL must follow `raw`. */
Text xml_mend(XmlMender *mender, Text *raw, bool last);
/* Characters that XML cannot hold travel through the parser in disguise. This adds parsed text
 * with them put back. */
void xml_restore(Buffer *out, Text parsed);
