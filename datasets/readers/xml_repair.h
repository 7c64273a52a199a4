/* Makes the damaged XML of the GO and ODP dumps well-formed, without losing any text. */
#pragma once

#include "datasets/readers/xml_guard.h"

/* Repairs the front of `raw` into `out`, counts the repairs, and returns the bytes it took: all
 * if `last`, and otherwise all but about XML_LOOKAHEAD. */
size_t xml_repair(XmlScan *scan, Text raw, bool last, Buffer *out, uint64_t repairs[REPAIR_KINDS]);
/* Characters that XML cannot hold travel through the parser in disguise. This adds parsed text
 * with them put back. */
void xml_restore(Buffer *out, Text parsed);
