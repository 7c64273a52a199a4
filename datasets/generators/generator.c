#include "datasets/generators/generator.h"

typedef struct {
    GeneratedFile file;
    uint32_t next;
    double share;
} Writing;

static bool produce(Stream *stream, Error *error) {
    (void)error;
    Writing *writing = stream->context;
    const GeneratedFile *file = &writing->file;
    const size_t enough = stream->data.length + STREAM_CHUNK;
    if (writing->next == 0)
        buffer_add_text(&stream->data, file->head);
    for (bool first = true; writing->next < file->count && (first || stream->data.length < enough);
         first = false)
        file->write_item(file->context, writing->next++, &stream->data);
    writing->share = (double)writing->next / MAX(file->count, 1);
    stream->ended = writing->next == file->count;
    if (stream->ended)
        buffer_add_text(&stream->data, file->tail);
    return true;
}

bool generator_visit(GeneratedFile file, FileVisitor visitor, Error *error) {
    Writing writing = {.file = file};
    Stream stream = {.produce = produce, .context = &writing, .share = &writing.share};
    const bool ok = visitor.visit(visitor.context, file.name, false, &stream, error);
    stream_free(&stream);
    return ok;
}

uint32_t generator_scaled(uint32_t published, double scale, uint32_t least) {
    const uint64_t billionths = (uint64_t)(scale * 1e9);
    const uint64_t count = (published * billionths + 500000000) / 1000000000;
    return MAX((uint32_t)count, least);
}

void generator_add_words(Buffer *out, Random *random, uint32_t count) {
    static const char consonants[] = "bcdfghklmnprstvz", vowels[] = "aeio";
    for (uint32_t i = 0; i < count; i++) {
        if (i)
            buffer_add_char(out, ' ');
        const uint32_t bits = random_between(random, 4, 18);
        uint32_t word = random_below(random, 1U << bits) + 64;
        for (; word; word /= 64)
            buffer_add(out, (char[]){consonants[word % 16], vowels[word / 16 % 4]}, 2);
    }
}

void generator_share_levels(const uint32_t *weights, size_t levels, uint32_t total,
                            uint32_t *starts) {
    uint64_t all = 0, before = 0;
    for (size_t level = 0; level < levels; level++)
        all += weights[level];
    const uint64_t spare = total > levels ? total - levels : 0;
    for (size_t level = 0; level <= levels; level++) {
        starts[level] = (uint32_t)MIN(total, level + spare * before / MAX(all, 1));
        before += level < levels ? weights[level] : 0;
    }
}
