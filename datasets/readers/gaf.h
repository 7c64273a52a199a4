/* GO's annotation files, and how they are recognized. */
#pragma once

#include "datasets/readers/reader.h"

#define IS_GPAD "this is GPAD or GPI, not GAF; use the GAF file of the same annotations"

bool read_gaf(Reader *reader, Error *error);
/* Does the start of a file have the version line of GAF, or mostly its rows? */
bool gaf_recognize(Text head);
/* Does it have the version line of one of GAF's sister formats? */
bool gaf_recognize_sister(Text head);
