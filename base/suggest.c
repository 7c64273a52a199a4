#include "base/suggest.h"

#include "base/text.h"

#include <ctype.h>

enum { LONGEST_NAME = 64 };

static size_t edit_distance(Text a, Text b) {
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= b.length; j++)
        row[j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.length; j++) {
            const bool differ =
                tolower((unsigned char)a.data[i - 1]) != tolower((unsigned char)b.data[j - 1]);
            const size_t replaced = diagonal + differ;
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[b.length];
}

void suggestion_offer(Suggestion *suggestion, const char *name) {
    const Text typed = text_of(suggestion->typed), offered = text_of(name);
    if (offered.length > LONGEST_NAME)
        return;
    const size_t distance = edit_distance(typed, offered);
    const bool close = distance <= MAX(2, typed.length / 3) && distance < typed.length;
    const bool started = typed.length >= 3 && text_starts(name, suggestion->typed);
    if ((close || started) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

void suggestion_report(const Suggestion *suggestion, const char *kind, const char *hint,
                       Error *error) {
    if (suggestion->best)
        error_set(error, "unknown %s '%s'; did you mean '%s'? (%s)", kind, suggestion->typed,
                  suggestion->best, hint);
    else
        error_set(error, "unknown %s '%s' (%s)", kind, suggestion->typed, hint);
}
