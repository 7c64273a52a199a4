/* The comment lines that cut a layout's file into sections. */
#pragma once

#include "backends/layouts/file/script.h"

extern const char *const role_names[ROLES];

/* `comment` follows the "--". One that is neither a heading nor a likely slip for one succeeds,
 * and leaves `heading` as it is. */
bool heading_read(Text comment, size_t line, Heading *heading, Error *error);
