#include "datasets/input/stream.h"

bool stream_peek(Stream *stream, size_t wanted, Text *ahead, Error *error) {
    while (!stream->ended && stream->data.length - stream->position < wanted) {
        buffer_drop_front(&stream->data, stream->position);
        stream->position = 0;
        stream->failed = !stream->produce(stream, error);
        if (stream->failed)
            return false;
    }
    *ahead = (Text){buffer_text(&stream->data) + stream->position,
                    stream->data.length - stream->position};
    return true;
}

void stream_skip(Stream *stream, size_t length) {
    stream->position += length;
}

bool stream_next(Stream *stream, Text *chunk, Error *error) {
    if (!stream_peek(stream, 1, chunk, error))
        return false;
    stream_skip(stream, chunk->length);
    return true;
}

bool stream_line(Stream *stream, size_t longest, Text *line, Error *error) {
    for (size_t wanted = 1;; wanted = line->length * 2) {
        if (!stream_peek(stream, wanted, line, error))
            return false;
        const char *end = memchr(line->data, '\n', line->length);
        if (end)
            line->length = (size_t)(end - line->data);
        if (line->length > longest)
            return FAIL(error, "a line is longer than the limit of %zu MiB", longest >> 20);
        if (!end && !stream->ended)
            continue;
        stream_skip(stream, line->length + (end != NULL));
        if (!end && line->length == 0)
            line->data = NULL;
        else if (line->length && line->data[line->length - 1] == '\r')
            line->length--;
        return true;
    }
}

bool stream_drain(Stream *stream, uint64_t most, Error *error) {
    Text chunk;
    for (uint64_t taken = 0; taken < most; taken += chunk.length) {
        if (!stream_next(stream, &chunk, error))
            return false;
        if (chunk.length == 0)
            break;
    }
    return true;
}

Stream stream_of_text(Text content) {
    Stream stream = {.ended = true};
    buffer_add(&stream.data, content.data, content.length);
    return stream;
}

void stream_free(Stream *stream) {
    buffer_free(&stream->data);
}
