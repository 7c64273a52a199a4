#include "base/characters.h"

size_t utf8_decode(Text text, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.data;
    if (text.length == 0)
        return 0;
    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    const size_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || size > text.length)
        return 0;
    *code &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < smallest[size] || *code > 0x10FFFF || surrogate ? 0 : size;
}

void text_trim_end(char *text) {
    for (size_t length = strlen(text); length && char_is_space(text[length - 1]);)
        text[--length] = '\0';
}

void text_make_printable(char *text) {
    text_trim_end(text);
    const size_t length = strlen(text);
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        const size_t size = utf8_decode((Text){text + at, length - at}, &code);
        if (size == 0 || code < ' ' || code == 0x7F)
            text[at] = char_is_space(text[at]) ? ' ' : '?';
        at += size ? size : 1;
    }
}
