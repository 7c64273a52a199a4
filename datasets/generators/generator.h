/* Generated datasets. Each streams the files that the real readers then read. The same seed and
 * scale give the same bytes on every machine. */
#pragma once

#include "base/random.h"
#include "datasets/input/stream.h"

typedef bool (*Generator)(double scale, uint64_t seed, FileVisitor visitor, Error *error);

bool generate_odp(double scale, uint64_t seed, FileVisitor visitor, Error *error);
bool generate_lubm(double scale, uint64_t seed, FileVisitor visitor, Error *error);
bool generate_go_like(double scale, uint64_t seed, FileVisitor visitor, Error *error);

/* A file that is a head, `count` items and a tail. */
typedef struct {
    const char *name, *head, *tail;
    uint32_t count;
    void (*write_item)(void *context, uint32_t index, Buffer *out);
    void *context;
} GeneratedFile;

bool generator_visit(GeneratedFile file, FileVisitor visitor, Error *error);
/* `published` times `scale`, rounded, and at least `least`. */
uint32_t generator_scaled(uint32_t published, double scale, uint32_t least);
/* Adds made-up words, some far more frequent than others, with spaces between. */
void generator_add_words(Buffer *out, Random *random, uint32_t count);
/* Splits `total` items over levels by weight, into `starts[0..levels]`. No level is empty before
 * a filled one, and all are filled when there are enough items. */
void generator_share_levels(const uint32_t *weights, size_t levels, uint32_t total,
                            uint32_t *starts);
