#include "datasets/value.h"

#include "datasets/term.h"

enum { LONGEST_NUMBER = 60 };

bool value_has_type(Text term, const char *names) {
    const Text name = term_xsd_type(term);
    for (const char *end;; names = end + 1) {
        end = strchrnul(names, '|');
        if (text_same(name, (Text){names, (size_t)(end - names)}))
            return true;
        if (*end == '\0')
            return false;
    }
}

bool value_number(Text term, double *number) {
    const Text plain = term_plain(term);
    if (!value_has_type(term, XSD_NUMBER_TYPES) || plain.length - 1 > LONGEST_NUMBER)
        return false;
    char digits[LONGEST_NUMBER + 1] = {0};
    memcpy(digits, plain.data + 1, plain.length - 1);
    const char *exponent = strpbrk(digits, "eE");
    if (exponent && strlen(exponent + 1 + char_in(exponent[1], "+-")) > 2)
        return false;
    return digits[strspn(digits, "0123456789+-.eE")] == '\0' && text_to_number(digits, number);
}
