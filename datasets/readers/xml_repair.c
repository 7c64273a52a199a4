#include "datasets/readers/xml_repair.h"

/* A disguised character is the non-character U+FDD0 followed by four hexadecimal digits. */
#define DISGUISE "\xef\xb7\x90"
enum { DISGUISE_CODE = 0xFDD0, DISGUISED_LENGTH = 7 };

static size_t enter_markup(XmlMender *mender, const char *at) {
    if (at[1] == '!' && (text_starts(at, "<!--") || text_starts(at, "<![CDATA["))) {
        mender->place = at[2] == '-' ? XML_COMMENT : XML_CDATA;
        return 4;
    }
    mender->place = at[1] == '?' ? XML_INSTRUCTION : XML_TAG;
    mender->opening = at[1] != '/' && at[1] != '!' && at[1] != '?';
    mender->depth += mender->opening;
    mender->depth -= at[1] == '/' && mender->depth;
    return 1;
}

static size_t leave_at(XmlMender *mender, const char *at, const char *end) {
    if (!text_starts(at, end))
        return 1;
    mender->place = XML_TEXT;
    return strlen(end);
}

/* Moves past the markup at `at`. Returns how many bytes it took, at least one. */
static size_t follow_markup(XmlMender *mender, const char *at) {
    switch (mender->place) {
    case XML_TEXT:
        return *at == '<' ? enter_markup(mender, at) : 1;
    case XML_TAG:
        if (*at == '"' || *at == '\'') {
            mender->place = XML_QUOTED;
            mender->quote = *at;
        } else if (*at == '>' || *at == '[') { /* '[' opens a DTD's declarations */
            mender->place = XML_TEXT;
        } else if (*at == '/' && at[1] == '>' && mender->opening) {
            mender->depth--;
        }
        return 1;
    case XML_QUOTED:
        if (*at == mender->quote)
            mender->place = XML_TAG;
        return 1;
    case XML_COMMENT:
        return leave_at(mender, at, "-->");
    case XML_CDATA:
        return leave_at(mender, at, "]]>");
    default:
        return leave_at(mender, at, "?>");
    }
}

static void add_disguised(XmlMender *mender, uint32_t code) {
    mender->repairs[REPAIR_CONTROL] += code != DISGUISE_CODE;
    buffer_printf(&mender->out, DISGUISE "%04X", code);
}

void xml_restore(Buffer *out, Text parsed) {
    for (const char *at; (at = memmem(parsed.data, parsed.length, DISGUISE, 3));) {
        const size_t before = (size_t)(at - parsed.data);
        if (before + DISGUISED_LENGTH > parsed.length)
            break;
        buffer_add(out, parsed.data, before);
        utf8_add(out, (uint32_t)strtoul((char[]){at[3], at[4], at[5], at[6], '\0'}, NULL, 16));
        parsed = (Text){at + DISGUISED_LENGTH, parsed.length - before - DISGUISED_LENGTH};
    }
    buffer_add(out, parsed.data, parsed.length);
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t high[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte < 0xA0 ? high[byte - 0x80] : byte;
}

static size_t mend_character(XmlMender *mender, Text rest) {
    uint32_t code = 0;
    const size_t size = utf8_decode(rest, &code);
    if (size == 0 && mender->mending != XML_MEND_DUMP) {
        buffer_add_char(&mender->out, rest.data[0]); /* for the parser to refuse */
        return 1;
    }
    if (size == 0) {
        mender->repairs[REPAIR_ENCODING]++;
        utf8_add(&mender->out, from_windows_1252((unsigned char)rest.data[0]));
        return 1;
    }
    if (xml_can_hold(code) && code != DISGUISE_CODE)
        buffer_add(&mender->out, rest.data, size);
    else
        add_disguised(mender, code);
    return size;
}

static size_t escape_bare(XmlMender *mender, char c) {
    const bool escape = mender->mending == XML_MEND_DUMP;
    mender->repairs[REPAIR_BARE_MARKUP] += escape;
    buffer_printf(&mender->out, escape ? "&#%d;" : "%c", c);
    return 1;
}

static size_t mend_reference(XmlMender *mender, const char *at) {
    static const char *const predefined[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    for (size_t i = 0; i < COUNT_OF(predefined); i++)
        if (text_starts(at, predefined[i])) {
            buffer_add_text(&mender->out, predefined[i]);
            return strlen(predefined[i]);
        }
    if (at[1] != '#')
        return escape_bare(mender, '&');
    const bool hex = at[2] == 'x';
    const char *digits = at + 2 + hex;
    const size_t count = strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789");
    const unsigned long code = strtoul(digits, NULL, hex ? 16 : 10);
    if (count == 0 || count > 8 || digits[count] != ';' || code > 0x10FFFF ||
        (code >= 0xD800 && code <= 0xDFFF))
        return escape_bare(mender, '&');
    const size_t length = (size_t)(digits - at) + count + 1;
    if (xml_can_hold((uint32_t)code) && code != DISGUISE_CODE)
        buffer_add(&mender->out, at, length);
    else
        add_disguised(mender, (uint32_t)code);
    return length;
}

static bool is_bare(const XmlMender *mender, const char *at) {
    if (mender->place == XML_QUOTED) {
        const bool closes = char_is_space(at[1]) || at[1] == '>' || (at[1] == '/' && at[2] == '>');
        return *at == '<' || (*at == mender->quote && !closes && at[1] && mender->opening);
    }
    return mender->place == XML_TEXT && mender->depth &&
           ((*at == '<' && at[1] && !char_is_letter(at[1]) && !char_in(at[1], "/!?_")) ||
            (*at == ']' && at[1] == ']' && at[2] == '>'));
}

static size_t mend_next(XmlMender *mender, Text rest) {
    const unsigned char c = (unsigned char)rest.data[0];
    const XmlPlace place = mender->place;
    if (c >= 0x80 || c < ' ')
        return mend_character(mender, rest);
    if (c == '&' && (place == XML_TEXT || place == XML_QUOTED))
        return mend_reference(mender, rest.data);
    if (mender->mending == XML_MEND_DUMP && is_bare(mender, rest.data))
        return escape_bare(mender, (char)c);
    const size_t taken = follow_markup(mender, rest.data);
    buffer_add(&mender->out, rest.data, taken);
    return taken;
}

static bool is_ordinary(unsigned char c) {
    static const bool markup[128] = {
        ['<'] = true, ['>'] = true, ['&'] = true, ['"'] = true, ['\''] = true,
        ['['] = true, [']'] = true, ['/'] = true, ['?'] = true, ['-'] = true};
    return c == '\n' || (c >= ' ' && c < 0x80 && !markup[c]);
}

Text xml_mend(XmlMender *mender, Text *raw, bool last) {
    if (mender->mending == XML_MEND_NOTHING)
        return *raw;
    const size_t end = last ? raw->length : raw->length - XML_LOOKAHEAD;
    size_t at = 0;
    buffer_clear(&mender->out);
    while (at < end) {
        const size_t start = at;
        while (at < end && is_ordinary((unsigned char)raw->data[at]))
            at++;
        buffer_add(&mender->out, raw->data + start, at - start);
        if (at < end)
            at += mend_next(mender, text_from(*raw, at));
    }
    raw->length = at;
    return text_of_buffer(&mender->out);
}
