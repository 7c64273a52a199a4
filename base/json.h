/* Reading Jansson values that may be absent. */
#pragma once

#include "base/text.h"

#include <jansson.h>

/* "" if there is no such string. */
static inline const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* 0 if there is no such number. */
static inline double json_number_at(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static inline bool json_flag_at(const json_t *object, const char *key) {
    return json_is_true(json_object_get(object, key));
}

static inline json_t *json_count(uint64_t count) {
    return json_integer((json_int_t)count);
}

/* Adds the value as JSON, with six significant digits. */
void json_add_to(Buffer *out, const json_t *value, size_t flags);
/* Adds a string as it is, a real to six digits, and nothing for null or NULL. */
void json_add_plain(Buffer *out, const json_t *value);
