/* A value as text, by its form. These need no JSON library of their caller. */
#pragma once

#include "records/form.h"

/* One line of JSON, without its end. */
void form_write(const Form *form, const void *value, Buffer *out);
/* Fills a zeroed value from that. Its strings and lists then belong to the arena. */
bool form_read(const Form *form, Text text, void *value, Arena *arena, Error *error);
/* Adds the members of a record, or facts, as `name: value; name: value`. */
void form_add_pairs(const Form *form, const void *value, Buffer *out);

/* A CSV file of a list of records. Each column is the offset of a member, and is named by its
 * key. What a record does not have is empty. */
void form_write_csv(const Form *record, const void *list, const size_t *columns, size_t count,
                    Buffer *out);
