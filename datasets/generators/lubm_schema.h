/* An RDFS schema in LUBM's vocabulary, as Turtle. It has none of the ontology's OWL. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

uint32_t lubm_schema_entries(void);
void lubm_write_schema_entry(void *unused, uint32_t index, Buffer *out);
