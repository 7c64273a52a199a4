/* The one place where text becomes UTF-8 with LF line ends. It follows a byte-order mark, the
 * look of UTF-16, a given encoding or an XML declaration, in that order, and never guesses a
 * code page. UTF-8 passes unchecked, for the reader to refuse or to repair. */
#pragma once

#include "datasets/input/stream.h"

/* Makes `text` a stream over `bytes`; `encoding` may be NULL. Close it even after a failure. */
bool decode_open(Stream *text, Stream *bytes, const char *encoding, Error *error);
void decode_close(Stream *text);
/* Appends a whole small file, such as a query, and insists on valid text. */
bool decode_file(const char *path, Buffer *content, Error *error);
