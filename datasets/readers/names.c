#include "datasets/readers/names.h"

bool name_is_letter(uint32_t code) {
    static const uint32_t ranges[][2] = {
        {'A', 'Z'},       {'a', 'z'},       {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x2FF},
        {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F},  {0x2C00, 0x2FEF},
        {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i][0]; i++)
        if (code <= ranges[i][1])
            return true;
    return false;
}

bool name_may_hold(uint32_t code) {
    return name_is_letter(code) || (code >= '0' && code <= '9') || code == '_' || code == '-' ||
           code == 0xB7 || (code >= 0x300 && code <= 0x36F) || code == 0x203F || code == 0x2040;
}

bool name_is_xml(Text name) {
    uint32_t code = 0;
    for (size_t at = 0, size = 0; at < name.length; at += size) {
        size = utf8_decode(text_from(name, at), &code);
        if (!size ||
            !(at ? name_may_hold(code) || code == '.' : name_is_letter(code) || code == '_'))
            return false;
    }
    return name.length > 0;
}

bool name_is_language(Text tag) {
    bool in_subtag = false;
    for (size_t i = 0; i < tag.length; i++) {
        const char c = tag.data[i];
        const bool dash = c == '-' && i && tag.data[i - 1] != '-' && i + 1 < tag.length;
        in_subtag |= dash;
        if (!dash && !char_is_letter(c) && !(in_subtag && char_is_digit(c)))
            return false;
    }
    return tag.length > 0;
}
