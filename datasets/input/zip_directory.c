/* The records are those of PKWARE's APPNOTE.TXT, section 4.3. */
#include "datasets/input/zip_directory.h"

enum {
    END_BYTES = 22,
    END_MEMBERS = 10,
    END_START = 16,
    LOCATOR_BYTES = 20, /* of zip64, which stands before the end and points to a wider one */
    LOCATOR_END = 8,
    WIDE_END_MEMBERS = 32,
    WIDE_END_START = 48,
    ENTRY_BYTES = 46,
    ENTRY_METHOD = 10,
    ENTRY_CHECKSUM = 16,
    ENTRY_SIZES = 20,
    ENTRY_LENGTHS = 28, /* of the name, the extra fields and the comment */
    ENTRY_HEADER = 42,
    HEADER_BYTES = 30,
    HEADER_FLAGS = 6,
    HEADER_METHOD = 8,
    HEADER_CHECKSUM = 14,
    HEADER_SIZES = 18,
    HEADER_NAME_LENGTH = 26,
    WIDE_FIELD = 1,
    SIZES_FOLLOW = 8, /* a flag: they stand behind the data, and not in the header */
};

/* Whatever lies outside the file is empty. */
static Text slice(Text zip, uint64_t at, uint64_t length) {
    return at <= zip.length && length <= zip.length - at ? (Text){zip.data + at, (size_t)length}
                                                         : (Text){"", 0};
}

static uint64_t number_at(Text zip, uint64_t at, size_t width) {
    const Text bytes = slice(zip, at, width);
    uint64_t number = 0;
    for (size_t i = bytes.length; i > 0; i--)
        number = number << 8 | (unsigned char)bytes.data[i - 1];
    return number;
}

static bool has_record(Text zip, uint64_t at, const char *signature) {
    return text_is(slice(zip, at, 4), signature);
}

/* A comment of any content may follow it, so it is sought from the back. */
static bool find_end(Text zip, uint64_t *end) {
    for (size_t back = END_BYTES; back <= MIN(zip.length, END_BYTES + UINT16_MAX); back++) {
        *end = zip.length - back;
        if (has_record(zip, *end, "PK\5\6"))
            return true;
    }
    return false;
}

/* A field that is too narrow holds all ones, and its value stands in an extra field. */
static uint64_t header_of(Text zip, uint64_t entry) {
    const uint64_t narrow = number_at(zip, entry + ENTRY_HEADER, 4);
    const Text extra = slice(zip, entry + ENTRY_BYTES + number_at(zip, entry + ENTRY_LENGTHS, 2),
                             number_at(zip, entry + ENTRY_LENGTHS + 2, 2));
    uint64_t before = 0;
    for (size_t i = 0; i < 2; i++)
        before += number_at(zip, entry + ENTRY_SIZES + 4 * i, 4) == UINT32_MAX ? 8 : 0;
    for (uint64_t at = 0; narrow == UINT32_MAX && at < extra.length;
         at += 4 + number_at(extra, at + 2, 2))
        if (number_at(extra, at, 2) == WIDE_FIELD)
            return number_at(extra, at + 4 + before, 8);
    return narrow;
}

/* libarchive checks nothing of a member whose header says that it is empty. */
static bool contents_agree(Text zip, uint64_t header, uint64_t entry) {
    return (number_at(zip, header + HEADER_FLAGS, 2) & SIZES_FOLLOW) ||
           (number_at(zip, header + HEADER_CHECKSUM, 4) ==
                number_at(zip, entry + ENTRY_CHECKSUM, 4) &&
            (number_at(zip, header + HEADER_SIZES, 4) || !number_at(zip, entry + ENTRY_SIZES, 4)));
}

static bool check_entry(Text zip, uint64_t entry, Error *error) {
    const Text name = slice(zip, entry + ENTRY_BYTES, number_at(zip, entry + ENTRY_LENGTHS, 2));
    const uint64_t header = header_of(zip, entry);
    return (has_record(zip, header, "PK\3\4") && contents_agree(zip, header, entry) &&
            number_at(zip, header + HEADER_METHOD, 2) == number_at(zip, entry + ENTRY_METHOD, 2) &&
            text_same(name, slice(zip, header + HEADER_BYTES,
                                  number_at(zip, header + HEADER_NAME_LENGTH, 2)))) ||
           FAIL(error, "the zip file is damaged: its directory and the header of '%.*s' disagree",
                (int)MIN(name.length, 200), name.data);
}

bool zip_directory_check(Text zip, uint64_t *members, Error *error) {
    uint64_t end = 0;
    if (!find_end(zip, &end))
        return FAIL(error, "the zip file is truncated: it has no directory at its end");
    *members = number_at(zip, end + END_MEMBERS, 2);
    uint64_t entry = number_at(zip, end + END_START, 4), listed = 0;
    const bool wide = has_record(zip, end - LOCATOR_BYTES, "PK\6\7");
    if (wide) {
        const uint64_t wide_end = number_at(zip, end - LOCATOR_BYTES + LOCATOR_END, 8);
        *members = number_at(zip, wide_end + WIDE_END_MEMBERS, 8);
        entry = number_at(zip, wide_end + WIDE_END_START, 8);
    }
    for (; has_record(zip, entry, "PK\1\2"); listed++) {
        if (!check_entry(zip, entry, error))
            return false;
        const uint64_t lengths = entry + ENTRY_LENGTHS;
        entry += ENTRY_BYTES + number_at(zip, lengths, 2) + number_at(zip, lengths + 2, 2) +
                 number_at(zip, lengths + 4, 2);
    }
    /* Writers without zip64 let the count wrap around. */
    const bool whole = (wide ? listed : listed & UINT16_MAX) == *members;
    *members = listed;
    return whole || FAIL(error, "the zip file is damaged: its directory is not whole");
}
