#include "datasets/values/compare.h"

#include "datasets/values/moment.h"
#include "datasets/values/number.h"

#include <math.h>

enum { UNORDERED = 2 };

typedef struct {
    Text term;
    TermFamily family;
    Number number;
    Moment moment;
    bool boolean;
} Reading;

bool term_boolean(Text term, bool *value) {
    if (!text_is(term_xsd_type(term), "boolean"))
        return false;
    const Text text = term_text(term);
    *value = text_is(text, "true") || text_is(text, "1");
    return *value || text_is(text, "false") || text_is(text, "0");
}

static TermFamily read_family(Reading *reading) {
    const Text term = reading->term;
    if (term.length == 0 || !term_is_literal(term.data))
        return term.length == 0         ? FAMILY_UNBOUND
               : term_is_iri(term.data) ? FAMILY_IRI
                                        : FAMILY_BLANK;
    const Text annotation = term_annotation(term);
    if (annotation.length == 0 || *annotation.data == '@')
        return annotation.length ? FAMILY_TAGGED : FAMILY_STRING;
    if (number_of(term, &reading->number))
        return FAMILY_NUMBER;
    if (moment_of(term, &reading->moment))
        return reading->moment.has_time ? FAMILY_DATE_TIME : FAMILY_DATE;
    return term_boolean(term, &reading->boolean) ? FAMILY_BOOLEAN : FAMILY_UNKNOWN;
}

static Reading read_term(Text term) {
    Reading reading = {.term = term};
    reading.family = read_family(&reading);
    return reading;
}

TermFamily term_family(Text term) {
    return read_term(term).family;
}

bool term_truth(Text term, bool *truth) {
    const Reading reading = read_term(term);
    const Text type = term_xsd_type(term);
    Number zero;
    int order = 0;
    *truth = false;
    if (reading.family == FAMILY_BOOLEAN)
        *truth = reading.boolean;
    else if (reading.family == FAMILY_NUMBER)
        *truth = number_parse(text_of("0"), NUMBER_INTEGER, &zero) &&
                 number_compare(reading.number, zero, &order) && order != 0;
    else if (reading.family == FAMILY_STRING || reading.family == FAMILY_TAGGED)
        *truth = term_text(term).length > 0;
    else /* a misspelled boolean or number is false */
        return text_is(type, "boolean") || text_is(type, "integer") || text_is(type, "decimal") ||
               text_is(type, "float") || text_is(type, "double");
    return true;
}

static bool has_values(TermFamily family) {
    return family >= FAMILY_NUMBER && family <= FAMILY_STRING;
}

/* Of one family that has values. */
static bool compare_values(const Reading *a, const Reading *b, int *order) {
    if (a->family == FAMILY_DATE_TIME || a->family == FAMILY_DATE)
        return moment_compare(&a->moment, &b->moment, order);
    if (a->family != FAMILY_NUMBER)
        *order = a->family == FAMILY_BOOLEAN ? ORDER(a->boolean, b->boolean)
                                             : text_compare(a->term, b->term);
    else if (!number_compare(a->number, b->number, order))
        *order = UNORDERED;
    return true;
}

bool terms_compare(Text a, Text b, int *order) {
    const Reading first = read_term(a), second = read_term(b);
    return first.family == second.family && has_values(first.family) &&
           compare_values(&first, &second, order);
}

/* Two spellings of a type that we do not know may be one value. */
bool terms_equal(Text a, Text b, bool *equal) {
    const Reading first = read_term(a), second = read_term(b);
    if (first.family == second.family && has_values(first.family)) {
        int order = 0;
        const bool known = compare_values(&first, &second, &order);
        *equal = order == 0;
        return known;
    }
    *equal = text_same(a, b);
    const TermFamily other = MIN(first.family, second.family);
    return *equal || MAX(first.family, second.family) != FAMILY_UNKNOWN ||
           !(has_values(other) || other == FAMILY_UNKNOWN);
}

SortKey sort_key_of(Text term) {
    const Reading reading = read_term(term);
    SortKey key = {term, reading.family, reading.boolean};
    if (key.family == FAMILY_NUMBER)
        key.nearly = isnan(reading.number.real) ? -INFINITY : reading.number.real;
    else if (key.family == FAMILY_DATE_TIME || key.family == FAMILY_DATE)
        key.nearly = (double)reading.moment.seconds;
    return key;
}

int sort_keys_compare(const SortKey *a, const SortKey *b) {
    if (a->family != b->family || a->nearly != b->nearly)
        return a->family != b->family ? ORDER(a->family, b->family) : ORDER(a->nearly, b->nearly);
    if (a->family == FAMILY_IRI)
        return text_compare(term_iri(a->term), term_iri(b->term));
    if (a->family == FAMILY_STRING || !has_values(a->family) || text_same(a->term, b->term))
        return text_compare(a->term, b->term);
    const Reading first = read_term(a->term), second = read_term(b->term);
    int order = 0;
    compare_values(&first, &second, &order);
    return order == UNORDERED ? ORDER(isnan(second.number.real) != 0, isnan(first.number.real) != 0)
                              : order;
}
