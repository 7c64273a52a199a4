/* An ARRAY whose items live in an arena, and so are never freed by themselves. */
#pragma once

#include "base/arena.h"
#include "base/memory.h"

#include <string.h>

static inline void *arena_reserve_one(Arena *arena, void *items, size_t count, size_t *capacity,
                                      size_t size) {
    if (items && count < *capacity)
        return items;
    *capacity = MAX(2 * count, 3);
    void *larger = arena_new(arena, *capacity, size);
    return items ? memcpy(larger, items, count * size) : larger;
}

#define ARENA_PUSH(arena, array, ...)                                                              \
    do {                                                                                           \
        const __typeof__(*(array).items) pushed = (__VA_ARGS__);                                   \
        (array).items = arena_reserve_one(arena, (array).items, (array).count, &(array).capacity,  \
                                          sizeof(__typeof__(*(array).items)));                     \
        (array).items[(array).count++] = pushed;                                                   \
    } while (0)

/* Keeps the order of the rest. */
#define ARRAY_REMOVE(array, index)                                                                 \
    memmove((array).items + (index), (array).items + (index) + 1,                                  \
            (--(array).count - (index)) * sizeof(__typeof__(*(array).items)))
