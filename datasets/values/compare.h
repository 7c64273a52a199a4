/* How SPARQL compares terms. A function that returns false has met a type error. */
#pragma once

#include "datasets/term.h"
#include "datasets/vocabulary.h"

#define TERM_TRUE "\"true" TERM_ANNOTATION_MARK XSD("boolean")
#define TERM_FALSE "\"false" TERM_ANNOTATION_MARK XSD("boolean")

/* Only terms of one family have an order. ORDER BY puts the families in this one. */
typedef enum {
    FAMILY_UNBOUND, /* the empty text */
    FAMILY_BLANK,
    FAMILY_IRI,
    FAMILY_NUMBER,
    FAMILY_BOOLEAN,
    FAMILY_DATE_TIME,
    FAMILY_DATE,
    FAMILY_STRING,
    FAMILY_TAGGED,
    FAMILY_UNKNOWN, /* of another type, or misspelled */
} TermFamily;

TermFamily term_family(Text term);
bool term_boolean(Text term, bool *value);
/* The effective boolean value. */
bool term_truth(Text term, bool *truth);
bool terms_equal(Text a, Text b, bool *equal);
/* For < and <=. Where one is NaN the order is 2, so that neither holds. */
bool terms_compare(Text a, Text b, int *order);

/* A term, read once for many comparisons. */
typedef struct {
    Text term;
    TermFamily family;
    double nearly; /* keys of one family that differ here are in this order */
} SortKey;

SortKey sort_key_of(Text term);
/* The order of ORDER BY, made total. It is 0 for equal values, however they are spelled. */
int sort_keys_compare(const SortKey *a, const SortKey *b);
