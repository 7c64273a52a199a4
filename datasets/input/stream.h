/* Bytes that arrive piece by piece, with as much look-ahead as the consumer asks for. */
#pragma once

#include "base/text.h"

enum { STREAM_CHUNK = 65536 };

typedef struct Stream Stream;
struct Stream {
    /* Appends some bytes to `data`, or sets `ended`. */
    bool (*produce)(Stream *stream, Error *error);
    void *context;
    Buffer data;
    size_t position;
    bool ended, failed;
    const double *share; /* of its file that has been produced; NULL if that is unknown */
};

/* Receives one file of a dataset. `member` tells that it was found in a folder or an archive,
 * and not named by the user. */
typedef struct {
    bool (*visit)(void *context, const char *name, bool member, Stream *stream, Error *error);
    void *context;
    /* Told of an archive's symbolic and hard links, which have no content. May be NULL. */
    void (*note_link)(void *context, const char *name);
} FileVisitor;

/* Shows all that has arrived: at least `wanted` bytes, unless the stream ends first. The text is
 * valid until the next peek. */
bool stream_peek(Stream *stream, size_t wanted, Text *ahead, Error *error);
void stream_skip(Stream *stream, size_t length);
/* Takes all that has arrived; nothing means the end. */
bool stream_next(Stream *stream, Text *chunk, Error *error);
/* Takes a line, without its end. At the end of the stream `line->data` is NULL. */
bool stream_line(Stream *stream, size_t longest, Text *line, Error *error);
/* Discards up to about `most` bytes, so that the checksums behind them are reached. */
bool stream_drain(Stream *stream, uint64_t most, Error *error);
/* A stream of a copy of `content`. */
Stream stream_of_text(Text content);
void stream_free(Stream *stream);
