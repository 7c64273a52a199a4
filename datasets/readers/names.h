/* The characters of names and language tags. XML 1.1 and Turtle agree on them. */
#pragma once

#include "base/text.h"

/* A letter of any script. '_' is none. */
bool name_is_letter(uint32_t code);
/* What may stand inside a name, besides '.' and ':'. */
bool name_may_hold(uint32_t code);
/* An XML name without a colon, as rdf:ID and rdf:nodeID need. */
bool name_is_xml(Text name);
bool name_is_language(Text tag);
