#include "datasets/input/read_ahead.h"

#include "base/background.h"
#include "base/memory.h"

/* Large, since waking the other thread costs as much as parsing some kilobytes. */
enum { BATCH_BYTES = 8 * STREAM_CHUNK };

typedef struct {
    Progress progress;
    const char *name;
    Buffer current;
    size_t position;
    bool is_last;
    Background filling; /* while it is busy, all below is its own */
    Stream *source;
    Buffer next;
    bool has_stopped;
    Error error;
} Ahead;

static void fill(void *context) {
    Ahead *ahead = context;
    buffer_clear(&ahead->next);
    for (Text chunk; !ahead->has_stopped && ahead->next.length < BATCH_BYTES;) {
        ahead->has_stopped = !stream_next(ahead->source, &chunk, &ahead->error) || !chunk.length;
        if (!ahead->has_stopped)
            buffer_add(&ahead->next, chunk.data, chunk.length);
    }
}

static void take_batch(Ahead *ahead) {
    background_wait(&ahead->filling);
    const double *share = ahead->source->share;
    if (share && ahead->current.length)
        PROGRESS(ahead->progress, *share, "reading %s", ahead->name);
    buffer_swap(&ahead->current, &ahead->next);
    ahead->position = 0;
    ahead->is_last = ahead->has_stopped;
    if (!ahead->is_last)
        background_start(&ahead->filling);
}

static bool produce(Stream *stream, Error *error) {
    Ahead *ahead = stream->context;
    if (ahead->position == ahead->current.length && !ahead->is_last)
        take_batch(ahead);
    const size_t length = MIN(ahead->current.length - ahead->position, STREAM_CHUNK);
    if (length == 0 && ahead->source->failed) {
        *error = ahead->error;
        return false;
    }
    buffer_add(&stream->data, buffer_text(&ahead->current) + ahead->position, length);
    ahead->position += length;
    stream->ended = length == 0;
    return true;
}

void read_ahead_open(Stream *stream, Stream *source, Progress progress, const char *name) {
    Ahead *ahead = NEW(Ahead, 1);
    *ahead = (Ahead){progress, name, .filling = {.work = fill, .context = ahead}, .source = source};
    fill(ahead); /* so a small file needs no thread */
    *stream = (Stream){.produce = produce, .context = ahead};
}

bool read_ahead_close(Stream *stream, Error *error) {
    Ahead *ahead = stream->context;
    background_free(&ahead->filling);
    const bool ok = stream->failed || !ahead->source->failed;
    if (!ok)
        *error = ahead->error;
    buffer_free(&ahead->current);
    buffer_free(&ahead->next);
    free(ahead);
    stream_free(stream);
    return ok;
}
