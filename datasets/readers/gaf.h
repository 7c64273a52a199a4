/* How a file of GO annotations is recognized. */
#pragma once

#include "base/text.h"

#define IS_GPAD "this is GPAD or GPI, not GAF; use the GAF file of the same annotations"

/* Does the start of a file have the version line of GAF, or mostly its rows? */
bool gaf_recognize(Text head);
/* Does it have the version line of one of GAF's sister formats? */
bool gaf_recognize_sister(Text head);
