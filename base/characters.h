/* Single characters. Errors need these, so they need nothing else. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Bytes that belong to someone else. */
typedef struct {
    const char *data;
    size_t length;
} Text;

/* Is `c` one of `set`? Never for NUL. */
static inline bool char_in(char c, const char *set) {
    return c != '\0' && strchr(set, c);
}

static inline bool char_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool char_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool char_is_space(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline bool xml_can_hold(uint32_t code) {
    return code >= ' ' ? code != 0xFFFE && code != 0xFFFF && (code < 0xD800 || code > 0xDFFF)
                       : char_is_space((char)code);
}

/* The length of the valid UTF-8 character that starts `text`, or 0. */
size_t utf8_decode(Text text, uint32_t *code);
void text_trim_end(char *text);
/* Trims the end, and turns line breaks into spaces and other unprintable bytes into '?'. */
void text_make_printable(char *text);
