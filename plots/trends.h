/* Each query's time over the runs of a history file. */
#pragma once

#include "plots/gallery.h"

/* `entries` are the file's lines. Opens `gallery`, which the caller then frees. */
bool trends_write(const json_t *entries, const char *folder, Gallery *gallery, Error *error);
