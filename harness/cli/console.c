#include "harness/cli/console.h"

#include "base/clock.h"

#include <math.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { SECONDS_BETWEEN_LOG_LINES = 5, SECONDS_TO_ESTIMATE = 3, MOST_SECONDS_SHOWN = 90 };
#define SECONDS_BETWEEN_UPDATES 0.1
#define LEAST_SHARE 0.02

/* File-level, as the terminal is. */
static bool progress_shown;
static double last_progress, work_began;

static bool is_terminal(void) {
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(kind && text_equal(kind, "dumb"));
}

static bool has_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return is_terminal() && !(refusal && *refusal);
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 10 ? size.ws_col - 1 : 79;
}

void console_clear(void) {
    if (progress_shown)
        fprintf(stderr, "\r%*s\r", terminal_width(), "");
    progress_shown = false;
}

__attribute__((format(printf, 1, 0))) static char *printable(const char *format,
                                                             va_list arguments) {
    Buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    text_make_printable(text.data);
    return buffer_take(&text);
}

void console_progress(const char *format, ...) {
    const double now = clock_seconds();
    if (!is_terminal() && (last_progress == 0 || now - last_progress < SECONDS_BETWEEN_LOG_LINES)) {
        last_progress = last_progress == 0 ? now : last_progress;
        return;
    }
    last_progress = now;
    va_list arguments;
    va_start(arguments, format);
    char *line = printable(format, arguments);
    va_end(arguments);
    console_clear();
    progress_shown = is_terminal();
    fprintf(stderr, "%.*s%s",
            (int)utf8_cut(text_of(line), progress_shown ? (size_t)terminal_width() : 120).length,
            line, progress_shown ? "" : "\n");
    free(line);
}

void console_add_estimate(double share, double seconds_so_far, Buffer *line) {
    if (seconds_so_far < SECONDS_TO_ESTIMATE || share < LEAST_SHARE || share >= 1)
        return;
    const double left = seconds_so_far * (1 - share) / share;
    buffer_printf(line,
                  left > MOST_SECONDS_SHOWN ? "[%.0f%%, about %.0f min left] "
                                            : "[%.0f%%, about %.0f s left] ",
                  floor(share * 100), left > MOST_SECONDS_SHOWN ? left / 60 : ceil(left));
}

void console_advance(double share, const char *format, ...) {
    const double now = clock_seconds();
    if (share == 0)
        work_began = now;
    else if (now - last_progress < SECONDS_BETWEEN_UPDATES)
        return;
    Buffer line = {0};
    console_add_estimate(share, now - work_began, &line);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    console_progress("%s", line.data);
    buffer_free(&line);
}

static void print_line(const char *colour, const char *label, const char *line) {
    console_clear();
    fflush(stdout);
    if (*label && has_colour())
        fprintf(stderr, "\033[%sm%s\033[0m%s\n", colour, label, line);
    else
        fprintf(stderr, "%s%s\n", label, line);
}

void console_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = printable(format, arguments);
    va_end(arguments);
    print_line("", "", line);
    free(line);
}

void console_warning(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = printable(format, arguments);
    va_end(arguments);
    print_line("33", "warning: ", line);
    free(line);
}

void console_error(const char *message) {
    print_line("1;31", "rdfbench: ", message);
}

void console_print(Buffer *text) {
    console_clear();
    fwrite(buffer_text(text), 1, text->length, stdout);
    buffer_free(text);
}
