#include "base/json.h"

static int add_piece(const char *bytes, size_t length, void *out) {
    buffer_add(out, bytes, length);
    return 0;
}

void json_add_to(Buffer *out, const json_t *value, size_t flags) {
    json_dump_callback(value, add_piece, out, flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
}

void json_add_plain(Buffer *out, const json_t *value) {
    if (json_is_string(value))
        buffer_add_text(out, json_string_value(value));
    else if (json_is_real(value))
        buffer_printf(out, "%.6g", json_real_value(value));
    else if (value && !json_is_null(value))
        json_add_to(out, value, JSON_COMPACT);
}
