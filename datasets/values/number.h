/* XSD's numbers, and SPARQL's arithmetic on them. Integers and decimals are exact. */
#pragma once

#include "datasets/term.h"

/* In the order of promotion. */
typedef enum { NUMBER_INTEGER, NUMBER_DECIMAL, NUMBER_FLOAT, NUMBER_DOUBLE } NumberKind;

typedef struct {
    NumberKind kind;
    double real; /* the nearest, for the exact kinds */
    Text digits; /* the term's own */
} Number;

/* A longer spelling, or an exponent of over four digits, has no value here. */
#define LONGEST_NUMBER 1000

/* The types below xsd:integer, with their least and greatest values. */
#define XSD_INTEGER_RANGES(X)                                                                      \
    X("long", "-9223372036854775808", "9223372036854775807")                                       \
    X("int", "-2147483648", "2147483647")                                                          \
    X("short", "-32768", "32767")                                                                  \
    X("byte", "-128", "127")                                                                       \
    X("unsignedLong", "0", "18446744073709551615")                                                 \
    X("unsignedInt", "0", "4294967295")                                                            \
    X("unsignedShort", "0", "65535")                                                               \
    X("unsignedByte", "0", "255")                                                                  \
    X("nonNegativeInteger", "0", "")                                                               \
    X("positiveInteger", "1", "")                                                                  \
    X("nonPositiveInteger", "", "0")                                                               \
    X("negativeInteger", "", "-1")

typedef enum { TO_CEILING, TO_FLOOR, TO_NEAREST, TO_ABSOLUTE, TO_NEGATIVE, TO_SAME } Rounding;

/* False if it is not spelled as that kind. */
bool number_parse(Text digits, NumberKind kind, Number *number);
/* False unless it is a well-spelled literal of a numeric type. */
bool number_of(Text term, Number *number);
/* False if one is NaN. */
bool number_compare(Number a, Number b, int *order);

/* These add a term to `out`, in its canonical spelling. False where there is no such number. */

/* The operator is one of + - * and /. A quotient without an end is cut after 24 places. */
bool number_add_result(Buffer *out, Number a, char symbol, Number b);
void number_add_rounded(Buffer *out, Number number, Rounding how);
bool number_add_as(Buffer *out, Number number, NumberKind kind);
void number_add_real(Buffer *out, double real, NumberKind kind);
void number_add_integer(Buffer *out, int64_t integer);
/* A plain literal, as XPath casts a number to a string. */
void number_add_string(Buffer *out, Number number);
