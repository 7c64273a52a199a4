/* Strings, lists of strings and UTF-8. */
#pragma once

#include "base/buffer.h"
#include "base/characters.h"
#include "base/memory.h"

#include <string.h>

static inline Text text_of(const char *text) {
    return (Text){text, strlen(text)};
}

static inline Text text_of_buffer(const Buffer *buffer) {
    return (Text){buffer_text(buffer), buffer->length};
}

static inline bool text_same(Text a, Text b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

/* In byte order: -1, 0 or 1. */
static inline int text_compare(Text a, Text b) {
    const int bytes = a.length && b.length ? memcmp(a.data, b.data, MIN(a.length, b.length)) : 0;
    return bytes ? ORDER(bytes, 0) : ORDER(a.length, b.length);
}

static inline bool text_is(Text a, const char *b) {
    return text_same(a, text_of(b));
}

static inline bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static inline bool text_starts(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static inline bool text_has_prefix(Text text, Text prefix) {
    return text.length >= prefix.length && text_same((Text){text.data, prefix.length}, prefix);
}

/* What follows the first `count` bytes. */
static inline Text text_from(Text text, size_t count) {
    return (Text){text.data + count, text.length - count};
}

/* Ignores ASCII case. */
bool text_ends(const char *text, const char *suffix);
Text text_trim(Text text);
size_t text_count(Text text, char c);
/* The caller frees what these two return. */
char *text_copy(const char *text) __attribute__((returns_nonnull));
char *text_printf(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
/* Both take the whole text or nothing. The number is finite. */
bool text_to_number(const char *text, double *number);
bool text_to_count(const char *text, uint64_t *count);

/* The length of the longest valid prefix. */
size_t utf8_valid_length(Text text);
/* At most `limit` bytes of valid `text`, cut between characters. */
Text utf8_cut(Text text, size_t limit);
/* The arguments of %.*s for the start of a text that a message quotes. */
#define SHOWN(text) (int)utf8_cut(text, 60).length, (text).data
void utf8_add(Buffer *buffer, uint32_t code);

/* Owns its strings. A zeroed list is ready. */
typedef ARRAY(char *) Strings;

void strings_add(Strings *strings, const char *format, ...) PRINTF_LIKE(2);
/* Adds the non-empty, trimmed pieces of `text`. */
void strings_split(Strings *strings, const char *text, char separator);
bool strings_contain(const Strings *strings, const char *text);
int strings_compare(const void *a, const void *b);
void strings_free(Strings *strings);
