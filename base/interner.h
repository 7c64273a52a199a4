/* Numbers distinct byte strings from 0, in order of arrival. A zeroed Interner is ready. */
#pragma once

#include "base/arena.h"
#include "base/memory.h"
#include "base/text.h"

#define NO_ID UINT32_MAX

typedef struct {
    ARRAY(Text) strings; /* each followed by a NUL, and stable until the interner is freed */
    Arena arena;
    uint64_t *slots; /* high half: part of the hash; low half: the id plus one */
    size_t slot_count;
} Interner;

uint32_t interner_add(Interner *interner, const void *bytes, size_t length);
/* True if the string was not there before. */
bool interner_add_new(Interner *interner, const void *bytes, size_t length);
/* NO_ID when absent. */
uint32_t interner_find(const Interner *interner, const void *bytes, size_t length);
void interner_free(Interner *interner);
