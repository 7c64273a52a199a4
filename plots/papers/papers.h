/* The papers' figures and tables, from the runs that scripts/paper.sh leaves below one folder. */
#pragma once

#include "plots/gallery.h"

/* Opens `gallery`, which the caller then frees. Adds the claims to `summary`, for a terminal. */
bool papers_write(const char *folder, Gallery *gallery, Buffer *summary, Error *error);
