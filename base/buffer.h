/* Growable bytes, always followed by a NUL. A zeroed Buffer is empty and ready. */
#pragma once

#include "base/error.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

/* Returns room for `extra` bytes at the end. Claim what you wrote with buffer_resize. */
char *buffer_room(Buffer *buffer, size_t extra) __attribute__((returns_nonnull));
void buffer_resize(Buffer *buffer, size_t length);
void buffer_clear(Buffer *buffer);
void buffer_add(Buffer *buffer, const void *bytes, size_t length);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_text(Buffer *buffer, const char *text);
/* Adds `separator` unless the buffer is empty. */
void buffer_separate(Buffer *buffer, const char *separator);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void buffer_swap(Buffer *a, Buffer *b);
void buffer_drop_front(Buffer *buffer, size_t length);
const char *buffer_text(const Buffer *buffer) __attribute__((returns_nonnull));
/* Hands the text to the caller to free, and leaves the buffer empty. */
char *buffer_take(Buffer *buffer) __attribute__((returns_nonnull));
void buffer_free(Buffer *buffer);
