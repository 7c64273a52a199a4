/* Reads, unpacks and decodes on a second core, while the first one parses. */
#pragma once

#include "base/progress.h"
#include "datasets/input/stream.h"

/* `stream` gives what `source` would, and its error in the same place. Until it is closed, `source`
 * and all behind it belong to another thread. */
void read_ahead_open(Stream *stream, Stream *source, Progress progress, const char *name);
/* False, with the error, if `source` failed at a place that `stream` was not read up to. */
bool read_ahead_close(Stream *stream, Error *error);
