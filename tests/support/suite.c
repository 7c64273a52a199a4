#include "tests/support/suite.h"

#include "base/arena.h"
#include "base/clock.h"
#include "base/files.h"
#include "base/process.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SKIPPED = 77 };

static Arena texts;
static char lasting_cache[PATH_MAX]; /* empty for the one in $HOME */
static char folder[] = "/tmp/rdfbench-test-XXXXXX";
static const TestCase *current;

const char *format(const char *pattern, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, pattern);
    buffer_vprintf(&text, pattern, arguments);
    va_end(arguments);
    return arena_take(&texts, &text);
}

bool check_at(bool holds, const char *file, unsigned line, const char *pattern, ...) {
    if (!holds) {
        va_list arguments;
        va_start(arguments, pattern);
        fprintf(stderr, "\n%s:%u: ", file, line);
        vfprintf(stderr, pattern, arguments);
        fputc('\n', stderr);
        va_end(arguments);
    }
    CU_assertImplementation(holds, line, "see above", file, "", CU_FALSE);
    return holds;
}

void check_text_at(const char *got, const char *expected, const char *file, unsigned line) {
    check_at(text_equal(got, expected), file, line, "expected\n%s\nbut got\n%s", expected, got);
}

void write_file(const char *path, const char *content) {
    Error error;
    REQUIRE(file_write(path, text_of(content), &error), error.message);
}

static const char *take_file(const char *path) {
    Buffer text = {0};
    file_read(path, &text, &(Error){0});
    return arena_take(&texts, &text);
}

Shell shell(const char *pattern, ...) {
    Buffer command = {0};
    va_list arguments;
    va_start(arguments, pattern);
    buffer_add_text(&command, "exec >../out 2>../err; set -o pipefail; ");
    buffer_vprintf(&command, pattern, arguments);
    va_end(arguments);
    Error error;
    const pid_t pid = process_start(
        &(Program){.arguments = (const char *[]){"bash", "-c", command.data, NULL}}, &error);
    REQUIRE(pid > 0, error.message);
    const int status = process_wait(pid);
    buffer_free(&command);
    return (Shell){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                   take_file("../out"), take_file("../err")};
}

void expect_at(const char *command, int status, const char *output, const char *message,
               const char *file, unsigned line) {
    const Shell got = shell("%s", command);
    check_at(got.status == status && (!output || text_equal(got.out, output)) &&
                 (strstr(got.err, message) || strstr(got.out, message)),
             file, line,
             "`%.600s`\nshould exit %d, say '%s' and print\n%s\nbut it exited %d, "
             "printed\n%.2000s\nand said\n%.3000s",
             command, status, message, output ? output : "anything", got.status, got.out, got.err);
}

_Noreturn void suite_skip(const char *why) {
    printf("skipped: %s\n", why);
    fflush(stdout);
    folder_remove(folder);
    _exit(SKIPPED);
}

void suite_needs_shared_data(void) {
    if (!file_is_folder(format("%s/go", getenv("SHARED"))))
        suite_skip("there is no ../shared/data");
}

void suite_use_lasting_cache(void) {
    setenv("XDG_CACHE_HOME", lasting_cache, true);
}

uint64_t suite_seeds(uint64_t usual) {
    uint64_t seeds = 0;
    return getenv("SEEDS") && text_to_count(getenv("SEEDS"), &seeds) ? seeds : usual;
}

enum { SLOW_SECONDS = 5 }; /* so that `ARGS=-V` shows where the time goes */

static void run_current(void) {
    const char *work = format("%s/work", folder), *temporary = format("%s/tmp", folder);
    REQUIRE(mkdir(work, 0755) == 0 && mkdir(temporary, 0755) == 0 && chdir(work) == 0, work);
    setenv("TMPDIR", temporary, true);
    setenv("XDG_CACHE_HOME", format("%s/cache", work), true);
    const double start = clock_seconds();
    current->run();
    if (clock_seconds() - start > SLOW_SECONDS)
        printf("%s took %.0f s\n", current->name, clock_seconds() - start);
    REQUIRE(chdir(folder) == 0, folder);
    folder_remove(work);
    folder_remove(temporary);
    arena_free(&texts);
}

static void on_test_start(struct CU_Test *const test, struct CU_Suite *const suite) {
    (void)suite;
    while (!text_equal(current->name, test->pName))
        current++;
}

int suite_run(const TestCase *tests, size_t count, const char *filter) {
    const char *source = getenv("SOURCE"), *programs = getenv("PROGRAMS");
    if (!source || !programs || !mkdtemp(folder) || chmod(folder, 0755) != 0 ||
        CU_initialize_registry() != CUE_SUCCESS) {
        fprintf(stderr, "run this through `make test`, which sets SOURCE and PROGRAMS\n");
        return EXIT_FAILURE;
    }
    setenv("SHARED", format("%s/../shared/data", source), true);
    setenv("PATH", format("%s:%s/tests:%s", programs, programs, getenv("PATH")), true);
    const char *cache = getenv("XDG_CACHE_HOME");
    snprintf(lasting_cache, sizeof lasting_cache, "%s", cache ? cache : "");
    setenv("LC_ALL", "C", true);
    setenv("no_proxy", "127.0.0.1", true);
    unsetenv("MAKEFLAGS");
    unsetenv("ARGS");
    CU_pSuite suite = CU_add_suite("suite", NULL, NULL);
    for (size_t i = 0; i < count; i++)
        if (strstr(tests[i].name, filter))
            CU_add_test(suite, tests[i].name, run_current);
    current = tests;
    CU_set_test_start_handler(on_test_start);
    CU_run_all_tests();
    const unsigned failed = CU_get_number_of_tests_failed(), ran = CU_get_number_of_tests_run();
    printf("%u passed, %u failed, in %u checks\n", ran - failed, failed,
           CU_get_number_of_asserts());
    CU_cleanup_registry();
    folder_remove(folder);
    return failed || !ran ? EXIT_FAILURE : EXIT_SUCCESS;
}
