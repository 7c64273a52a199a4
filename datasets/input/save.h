/* Writes large files that appear whole or not at all. */
#pragma once

#include "datasets/input/stream.h"

#include <stdio.h>

/* Has no name while it is written, where the file system allows, so a kill leaves nothing. */
typedef struct {
    FILE *file;
    const char *path;
    bool nameless;
} Draft;

bool draft_open(Draft *draft, const char *path, Error *error);
/* Puts the file in its place if `keep`, and discards it otherwise. True if it is in place. */
bool draft_close(Draft *draft, bool keep, Error *error);
bool save_stream(Stream *stream, const char *path, Error *error);
