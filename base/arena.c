#include "base/arena.h"

#include "base/memory.h"

#include <string.h>

enum { FIRST_BLOCK = 2048, LARGEST_BLOCK = 16 << 20, ALIGNMENT = _Alignof(max_align_t) };

struct ArenaBlock {
    ArenaBlock *previous;
    size_t size;
    _Alignas(max_align_t) char bytes[];
};

static char *claim(Arena *arena, size_t size) {
    if (!arena->block || arena->used + size > arena->block->size) {
        const size_t usual =
            arena->block ? MIN(arena->block->size * 2, LARGEST_BLOCK) : FIRST_BLOCK;
        ArenaBlock *block = memory_resize(NULL, 1, sizeof *block + MAX(size, usual));
        block->previous = arena->block;
        block->size = MAX(size, usual);
        *arena = (Arena){block, 0};
    }
    arena->used += size;
    return arena->block->bytes + arena->used - size;
}

void *arena_new(Arena *arena, size_t count, size_t size) {
    arena->used = (arena->used + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return memset(claim(arena, count * size), 0, count * size);
}

char *arena_copy(Arena *arena, const void *bytes, size_t length) {
    char *copy = claim(arena, length + 1);
    if (length)
        memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}

char *arena_text(Arena *arena, const char *text) {
    return arena_copy(arena, text, strlen(text));
}

char *arena_printf(Arena *arena, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return arena_take(arena, &text);
}

char *arena_take(Arena *arena, Buffer *buffer) {
    char *copy = arena_copy(arena, buffer->data, buffer->length);
    buffer_free(buffer);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->block) {
        ArenaBlock *previous = arena->block->previous;
        free(arena->block);
        arena->block = previous;
    }
    arena->used = 0;
}
