#include "base/buffer.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

char *buffer_room(Buffer *buffer, size_t extra) {
    if (!buffer->data || buffer->length + extra >= buffer->capacity)
        buffer->data =
            memory_reserve(buffer->data, &buffer->capacity, buffer->length + extra + 1, 1);
    return buffer->data + buffer->length;
}

void buffer_resize(Buffer *buffer, size_t length) {
    buffer->length = length;
    if (buffer->data)
        buffer->data[length] = '\0';
}

void buffer_clear(Buffer *buffer) {
    buffer_resize(buffer, 0);
}

void buffer_add(Buffer *buffer, const void *bytes, size_t length) {
    char *end = buffer_room(buffer, length);
    if (length)
        memcpy(end, bytes, length);
    buffer_resize(buffer, buffer->length + length);
}

void buffer_add_char(Buffer *buffer, char c) {
    *buffer_room(buffer, 1) = c;
    buffer_resize(buffer, buffer->length + 1);
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_separate(Buffer *buffer, const char *separator) {
    if (buffer->length)
        buffer_add_text(buffer, separator);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char *end = buffer_room(buffer, 64);
    const size_t room = buffer->capacity - buffer->length;
    const int needed = vsnprintf(end, room, format, arguments);
    const size_t length = needed > 0 ? (size_t)needed : 0;
    if (length >= room)
        vsnprintf(buffer_room(buffer, length), length + 1, format, again);
    va_end(again);
    buffer_resize(buffer, buffer->length + length);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_swap(Buffer *a, Buffer *b) {
    const Buffer held = *a;
    *a = *b;
    *b = held;
}

void buffer_drop_front(Buffer *buffer, size_t length) {
    if (length == 0)
        return;
    memmove(buffer->data, buffer->data + length, buffer->length - length);
    buffer_resize(buffer, buffer->length - length);
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

char *buffer_take(Buffer *buffer) {
    char *text = buffer->data ? buffer->data : NEW(char, 1);
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
