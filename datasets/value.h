/* What filters ask of terms: numbers, order and patterns. */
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
/* Two numbers compare by value; two other literals of one type or language by their text. Any
 * other pair has no order, and gives false. */
bool value_order(Text a, Text b, int *order);
/* These three are false unless both terms are string literals. '*' in a pattern is any text. */
bool value_contains(Text text, Text part);
bool value_starts(Text text, Text start);
bool value_like(Text text, Text pattern);
/* SPARQL's STR as a plain literal; with `local`, only an IRI's local name. False for a blank. */
bool value_add_string(Buffer *out, Text term, bool local);
