/* Standard error: progress, notices and errors. Results go to standard output. */
#pragma once

#include "base/text.h"

#include <stdio.h>

/* What is going on now. A terminal shows it on one changing line; a log gets a few of them. */
void console_progress(const char *format, ...) PRINTF_LIKE(1);
/* A line that stays. */
void console_note(const char *format, ...) PRINTF_LIKE(1);
void console_warning(const char *format, ...) PRINTF_LIKE(1);
void console_error(const char *message);
/* Removes the progress line, before anything else is printed. */
void console_clear(void);
/* Writes the buffer to standard output, and frees it. */
void console_print(Buffer *text);
