#include "base/interner.h"

#include "base/hash.h"

#include <string.h>

static uint64_t *find_slot(const Interner *interner, uint32_t hash, Text wanted) {
    const size_t mask = interner->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        uint64_t *slot = &interner->slots[at];
        if (*slot == 0 || (*slot >> 32 == hash &&
                           text_same(interner->strings.items[(uint32_t)*slot - 1], wanted)))
            return slot;
    }
}

static void grow(Interner *interner) {
    const size_t count = interner->slot_count ? interner->slot_count * 2 : 16;
    uint64_t *slots = NEW(uint64_t, count);
    for (size_t i = 0; i < interner->slot_count; i++) {
        if (interner->slots[i] == 0)
            continue;
        size_t at = (interner->slots[i] >> 32) & (count - 1);
        while (slots[at])
            at = (at + 1) & (count - 1);
        slots[at] = interner->slots[i];
    }
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
}

uint32_t interner_add(Interner *interner, const void *bytes, size_t length) {
    if (interner->strings.count * 8 >= interner->slot_count * 5)
        grow(interner);
    const uint32_t hash = (uint32_t)hash_bytes(bytes, length);
    uint64_t *slot = find_slot(interner, hash, (Text){bytes, length});
    if (*slot == 0) {
        if (interner->strings.count >= INT32_MAX) /* ids are stored as 32-bit SQL integers */
            memory_exhausted();
        ARRAY_PUSH(interner->strings, (Text){arena_copy(&interner->arena, bytes, length), length});
        *slot = (uint64_t)hash << 32 | interner->strings.count;
    }
    return (uint32_t)*slot - 1;
}

bool interner_add_new(Interner *interner, const void *bytes, size_t length) {
    const size_t before = interner->strings.count;
    return interner_add(interner, bytes, length) == before;
}

uint32_t interner_find(const Interner *interner, const void *bytes, size_t length) {
    if (interner->slot_count == 0)
        return NO_ID;
    const uint32_t hash = (uint32_t)hash_bytes(bytes, length);
    return (uint32_t)*find_slot(interner, hash, (Text){bytes, length}) - 1;
}

void interner_free(Interner *interner) {
    free(interner->strings.items);
    free(interner->slots);
    arena_free(&interner->arena);
    *interner = (Interner){0};
}
