/* Where the value on a line of OBO ends. */
#pragma once

#include "base/text.h"

/* Without its comment and its trailing modifiers. */
Text obo_without_trailers(Text value);
/* `value` starts behind an opening quote. Sets `length` to that of the string, which real files
 * let run over unescaped quotes; `has_inner_quotes` tells if this one does. */
bool obo_quoted_length(Text value, size_t *length, bool *has_inner_quotes, Error *error);
