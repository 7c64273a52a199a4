/* Runs a file's tests under CUnit, each in an empty folder of its own. $SOURCE is the checkout,
 * $SHARED the optional real data beside it, and the programs under test are on the PATH. */
#pragma once

#include "base/text.h"

#include <CUnit/Basic.h>

typedef struct {
    const char *name;
    void (*run)(void);
} TestCase;

#define TEST(function)                                                                             \
    { #function, function }
#define SUITE(...)                                                                                 \
    int main(int count, char **arguments) {                                                        \
        static const TestCase tests[] = {__VA_ARGS__};                                             \
        return suite_run(tests, COUNT_OF(tests), count > 1 ? arguments[1] : "");                   \
    }

/* Only the tests whose names contain `filter`. */
int suite_run(const TestCase *tests, size_t count, const char *filter);
/* Ends the program, which CTest then reports as skipped. */
_Noreturn void suite_skip(const char *why);
void suite_needs_shared_data(void);
/* For the rest of this test, downloads go to the user's own cache, and so happen only once. */
void suite_use_lasting_cache(void);
/* How many seeds a property test tries: $SEEDS, or else `usual`. */
uint64_t suite_seeds(uint64_t usual);

bool check_at(bool holds, const char *file, unsigned line, const char *format, ...) PRINTF_LIKE(4);
#define CHECK(condition) check_at(condition, __FILE__, __LINE__, "%s", #condition)
#define CHECK_WHY(condition, ...) check_at(condition, __FILE__, __LINE__, __VA_ARGS__)
/* For what the rest of a test cannot do without. */
#define REQUIRE(condition, why)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            CHECK_WHY(false, "%s: %s", #condition, why);                                           \
            abort();                                                                               \
        }                                                                                          \
    } while (0)
void check_text_at(const char *got, const char *expected, const char *file, unsigned line);
#define CHECK_TEXT(got, expected) check_text_at(got, expected, __FILE__, __LINE__)

/* Freed when the test ends. */
const char *format(const char *pattern, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
void write_file(const char *path, const char *content);

typedef struct {
    int status;
    const char *out, *err;
} Shell;

/* Runs a bash command, with pipefail. */
Shell shell(const char *pattern, ...) PRINTF_LIKE(1);

void expect_at(const char *command, int status, const char *output, const char *message,
               const char *file, unsigned line);
/* The command succeeds; prints exactly this; or ends with this status and says this. */
#define EXPECT_OK(command) expect_at(command, 0, NULL, "", __FILE__, __LINE__)
#define EXPECT_OUTPUT(command, output) expect_at(command, 0, output, "", __FILE__, __LINE__)
#define EXPECT_EXIT(command, status, message)                                                      \
    expect_at(command, status, NULL, message, __FILE__, __LINE__)
#define EXPECT_REFUSAL(command, message) EXPECT_EXIT(command, 2, message)
