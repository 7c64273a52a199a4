/* path-range's targets, as ratios within each run below a folder. */
#pragma once

#include "base/buffer.h"

/* Adds a Markdown table, with a column for each dataset and engine. */
bool speed_write(const char *folder, Buffer *out, Error *error);
