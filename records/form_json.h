/* A value as JSON, by its form. */
#pragma once

#include "base/json.h"
#include "records/form.h"

/* The caller owns the reference. */
json_t *form_to_json(const Form *form, const void *value);
/* Fills a zeroed value, whose strings and lists then belong to the arena. Ignores keys that the
 * form lacks. An error reads like `entry 3 of cells: median_ms is not a number`. */
bool form_from_json(const Form *form, const json_t *json, void *value, Arena *arena, Error *error);
