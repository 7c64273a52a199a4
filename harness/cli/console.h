/* Standard error: progress, notices and errors. Results go to standard output. */
#pragma once

#include "base/text.h"

#include <stdio.h>

/* What is going on now. A terminal shows it on one changing line; a log gets a few of them. */
void console_progress(const char *format, ...) PRINTF_LIKE(1);
/* The same for work of which `share` is done, with the time that is left if the rest goes as fast.
 * A share of 0 begins new work. */
void console_advance(double share, const char *format, ...) PRINTF_LIKE(2);
/* What it adds to the line; nothing while that would be a guess. */
void console_add_estimate(double share, double seconds_so_far, Buffer *line);
/* A line that stays. */
void console_note(const char *format, ...) PRINTF_LIKE(1);
void console_warning(const char *format, ...) PRINTF_LIKE(1);
void console_error(const char *message);
/* Removes the progress line, before anything else is printed. */
void console_clear(void);
/* Writes the buffer to standard output, and frees it. */
void console_print(Buffer *text);
