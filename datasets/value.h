/* Which literals fit a typed column. */
#pragma once

#include "base/text.h"

/* The local names of the XSD types whose literals are numbers, for a regular expression too. */
#define XSD_INTEGER_TYPES                                                                          \
    "integer|long|int|short|byte|nonNegativeInteger|positiveInteger|nonPositiveInteger|"           \
    "negativeInteger|unsignedLong|unsignedInt|unsignedShort|unsignedByte"
#define XSD_NUMBER_TYPES XSD_INTEGER_TYPES "|decimal|float|double"

/* Is the literal's datatype one of the XSD types in `names`, which has '|' between them? */
bool value_has_type(Text term, const char *names);
/* False unless it has a numeric type, and is spelled as a number of at most 60 bytes whose
 * exponent has at most two digits. */
bool value_number(Text term, double *number);
