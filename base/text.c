#include "base/text.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

bool text_ends(const char *text, const char *suffix) {
    const size_t length = strlen(text), wanted = strlen(suffix);
    return length >= wanted && strcasecmp(text + length - wanted, suffix) == 0;
}

Text text_trim(Text text) {
    while (text.length && char_is_space(text.data[0]))
        text = (Text){text.data + 1, text.length - 1};
    while (text.length && char_is_space(text.data[text.length - 1]))
        text.length--;
    return text;
}

size_t text_count(Text text, char c) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.data[i] == c;
    return count;
}

char *text_copy(const char *text) {
    return text_printf("%s", text);
}

char *text_printf(const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return buffer_take(&text);
}

bool text_to_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*number);
}

bool text_to_count(const char *text, uint64_t *count) {
    char *end = NULL;
    errno = 0;
    *count = strtoull(text, &end, 10);
    return char_is_digit(text[0]) && *end == '\0' && errno == 0;
}

size_t utf8_valid_length(Text text) {
    size_t at = 0;
    while (at < text.length) {
        uint64_t word = UINT64_MAX;
        if (at + sizeof word <= text.length)
            memcpy(&word, text.data + at, sizeof word);
        uint32_t code = 0;
        const size_t size = word & 0x8080808080808080U
                                ? utf8_decode((Text){text.data + at, text.length - at}, &code)
                                : sizeof word;
        if (size == 0)
            break;
        at += size;
    }
    return at;
}

Text utf8_cut(Text text, size_t limit) {
    if (text.length <= limit)
        return text;
    while (limit && ((unsigned char)text.data[limit] & 0xC0) == 0x80)
        limit--;
    return (Text){text.data, limit};
}

void utf8_add(Buffer *buffer, uint32_t code) {
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    const uint32_t more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80;
    buffer_add_char(buffer, (char)(leads[more] | code >> (6 * more)));
    for (uint32_t i = more; i > 0; i--)
        buffer_add_char(buffer, (char)(0x80 | (code >> (6 * (i - 1)) & 0x3F)));
}

void strings_add(Strings *strings, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    ARRAY_PUSH(*strings, buffer_take(&text));
}

void strings_split(Strings *strings, const char *text, char separator) {
    while (*text) {
        const char *end = strchrnul(text, separator);
        const Text piece = text_trim((Text){text, (size_t)(end - text)});
        if (piece.length)
            strings_add(strings, "%.*s", (int)piece.length, piece.data);
        text = *end ? end + 1 : end;
    }
}

bool strings_contain(const Strings *strings, const char *text) {
    for (size_t i = 0; i < strings->count; i++)
        if (text_equal(strings->items[i], text))
            return true;
    return false;
}

int strings_compare(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_free(Strings *strings) {
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (Strings){0};
}
