#include "backends/layouts/shared/sql_types.h"

#include "datasets/value.h"

static Text lexical_of(Text literal) {
    return (Text){literal.data + 1, term_plain(literal).length - 1};
}

static bool is_number(Text literal) {
    return value_number(literal, &(double){0});
}

static bool is_integer(Text literal) {
    const Text text = lexical_of(literal);
    return is_number(literal) && text.length <= 18 &&
           strspn(text.data, "+-0123456789") == text.length;
}

static bool is_boolean(Text literal) {
    const Text text = lexical_of(literal);
    return text_is(text, "true") || text_is(text, "false") || text_is(text, "1") ||
           text_is(text, "0");
}

static bool is_date(Text literal) {
    static const long days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    static const char pattern[] = "0000-00-00";
    const Text text = lexical_of(literal);
    for (size_t i = 0; i < sizeof pattern - 1; i++)
        if (text.length != sizeof pattern - 1 ||
            (pattern[i] == '-' ? text.data[i] != '-' : !char_is_digit(text.data[i])))
            return false;
    const long year = strtol(text.data, NULL, 10), month = strtol(text.data + 5, NULL, 10),
               day = strtol(text.data + 8, NULL, 10);
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return year >= 1 && month >= 1 && month <= 12 && day >= 1 &&
           day <= days[month - 1] + (leap && month == 2);
}

static const SqlType types[] = {
    {"BIGINT", XSD_INTEGER_TYPES, is_integer},
    {"DECIMAL", XSD_INTEGER_TYPES "|decimal", is_number},
    {"FLOAT", XSD_NUMBER_TYPES, is_number},
    {"BOOLEAN", "boolean", is_boolean},
    {"DATE", "date", is_date},
};

const SqlType *sql_type_for(const Graph *graph, Triples literals) {
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        size_t matching = 0;
        while (matching < literals.count &&
               value_has_type(graph->terms[literals.items[matching].o], types[i].xsd_types))
            matching++;
        if (matching == literals.count)
            return &types[i];
    }
    return NULL;
}

Value sql_type_value(const SqlType *type, Text literal) {
    if (!type->accepts(literal))
        return NO_VALUE;
    return type->accepts == is_boolean ? integer_value(char_in(literal.data[1], "t1"))
                                       : text_value(lexical_of(literal));
}
