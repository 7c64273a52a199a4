/* Many small allocations that are freed together. A zeroed Arena is ready. */
#pragma once

#include "base/buffer.h"

typedef struct ArenaBlock ArenaBlock;
typedef struct {
    ArenaBlock *block;
    size_t used;
} Arena;

/* Zeroed and aligned. */
void *arena_new(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* The copy is followed by a NUL, and is not aligned. */
char *arena_copy(Arena *arena, const void *bytes, size_t length) __attribute__((returns_nonnull));
char *arena_text(Arena *arena, const char *text) __attribute__((returns_nonnull));
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2)
    __attribute__((returns_nonnull));
/* Moves the buffer's text into the arena, and frees the buffer. */
char *arena_take(Arena *arena, Buffer *buffer) __attribute__((returns_nonnull));
void arena_free(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_new(arena, count, sizeof(type)))
