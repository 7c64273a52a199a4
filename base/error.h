/* An error travels up with its cause, and reads like `go.obo:1204: unterminated quoted string`. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

typedef struct {
    bool unsupported; /* a known limit was met, and nothing went wrong */
    size_t offset;    /* of the cause in a text that was given, if whoever failed can tell */
    char message[1024];
} Error;

/* Control characters and invalid UTF-8 become '?', so a message is safe to print and store. */
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_vset(Error *error, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* Puts a place and ": " before the message. */
void error_locate(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* All three are false, for `return FAIL(error, ...)`. */
#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)
#define FAIL_AT(error, ...) (error_locate(error, __VA_ARGS__), false)
#define UNSUPPORTED(error, ...) (error_set(error, __VA_ARGS__), (error)->unsupported = true, false)
