/* Each query's time over the runs of a history file. */
#pragma once

#include "plots/gallery.h"
#include "records/history.h"

/* Opens `gallery`, which the caller then frees. */
bool trends_write(const History *history, const char *folder, Gallery *gallery, Error *error);
