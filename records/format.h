/* The version of our files, which is checked before anything else in them is believed. */
#pragma once

#include "records/form.h"

enum { FORMAT_VERSION = 1 };

/* Reads JSON that has a format_version into a zeroed value. `line` is the text's line in the file
 * at `path`, or 0 if it is the whole file. */
bool format_read(const char *path, size_t line, Text text, const Form *form, void *value,
                 Arena *arena, Error *error);
