/* Sorts terms by their bytes, on two cores. */
#pragma once

#include "base/memory.h"
#include "base/text.h"

/* The ids are places in `terms`. Those terms all differ, and hold no NUL. */
void term_sort(Ids *ids, const Text *terms);
