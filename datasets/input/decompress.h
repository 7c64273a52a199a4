/* gzip, bzip2, xz and zstd, each through its own library. libarchive's filters would be shorter,
 * but they skip gzip's checksum and take a damaged later bzip2 stream for the end. */
#pragma once

#include "datasets/input/stream.h"

typedef struct Codec Codec;

/* The compression that `head` starts with, or NULL. */
const Codec *decompress_detect(Text head);
/* Makes `plain` a stream over `packed`. Several compressed streams in a row are one text; nothing
 * but zeros may stand between or after them. */
void decompress_open(Stream *plain, Stream *packed, const Codec *codec);
void decompress_close(Stream *plain);
