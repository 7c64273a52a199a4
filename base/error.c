#include "base/error.h"

#include "base/characters.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_vset(Error *error, const char *format, va_list arguments) {
    char message[sizeof error->message]; /* the arguments may point into the old message */
    vsnprintf(message, sizeof message, format, arguments);
    text_make_printable(message);
    memcpy(error->message, message, strlen(message) + 1);
    error->unsupported = false;
    error->offset = 0;
}

void error_set(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error_vset(error, format, arguments);
    va_end(arguments);
}

void error_locate(Error *error, const char *format, ...) {
    char place[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    const bool unsupported = error->unsupported;
    error_set(error, "%s: %s", place, error->message);
    error->unsupported = unsupported;
}
