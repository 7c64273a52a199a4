/* JSON as a stream of events, through yajl. It holds one token at a time. */
#pragma once

#include "datasets/readers/reader.h"

typedef enum {
    EVENT_OBJECT,
    EVENT_LIST,
    EVENT_STRING,
    EVENT_SCALAR, /* a number, true or false */
    EVENT_NULL,
    EVENT_KEY,
    EVENT_END, /* of an object or a list */
} JsonEvent;

/* `text` is that of a key or a string, and is not checked. The reader's `line` is the event's.
 * A handler that fails has put the file and line before its error. */
typedef bool (*JsonHandler)(void *context, JsonEvent event, Text text, Error *error);

bool json_events_read(Reader *reader, JsonHandler handle, void *context, Error *error);
/* Fails for invalid UTF-8, and for half a surrogate pair. */
bool json_events_check_text(Text text, Error *error);
