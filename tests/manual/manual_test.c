/* The manual's examples, and the installed program. */
#include "base/files.h"
#include "tests/support/suite.h"

/* In a `console` block, each line after "$ " is run, and must print the lines that follow it. A
 * block that opens with "```sql NAME" is written to that file first. */
static size_t check_examples(const char *page, char *text) {
    size_t commands = 0;
    const char *command = NULL;
    Shell result = {0};
    for (bool inside = false; text;) {
        const char *line = strsep(&text, "\n");
        if (text_starts(line, "```sql ")) {
            write_file(line + strlen("```sql "), format("%.*s", (int)strcspn(text, "`"), text));
        } else if (text_starts(line, "```")) {
            inside = text_equal(line, "```console");
        } else if (inside && text_starts(line, "$ ")) {
            command = line + 2;
            result = shell("%s", command);
            commands++;
            CHECK_WHY(result.status == 0, "%s: `%s` exited %d: %s", page, command, result.status,
                      result.err);
        } else if (inside && result.out) {
            CHECK_WHY(strstr(result.out, line), "%s: `%s` did not print\n%s\nbut\n%s", page,
                      command, line, result.out);
        }
    }
    return commands;
}

static void the_examples_run_as_shown(void) {
    Strings pages = {0};
    Error error;
    size_t commands = 0;
    REQUIRE(folder_list(format("%s/docs", getenv("SOURCE")), &pages, &error), error.message);
    strings_add(&pages, "%s/README.md", getenv("SOURCE"));
    /* Without the sanitizers, under which the thousands of processes are slow to start. */
    const char *path = format("%s", getenv("PATH"));
    setenv("PATH", format("%s/build:%s", getenv("SOURCE"), path), true);
    shell("mkdir tests; cp -r \"$SOURCE\"/tests/data tests");
    for (size_t i = 0; i < pages.count; i++) {
        Buffer text = {0};
        if (text_ends(pages.items[i], ".md") && file_read(pages.items[i], &text, &error))
            commands += check_examples(pages.items[i], text.data);
        buffer_free(&text);
    }
    setenv("PATH", path, true);
    CHECK(commands >= 15);
    /* Without the index by subject, these two read a whole table. */
    EXPECT_OUTPUT("grep '^| *slower' lean/report.md | grep -o 'superclasses\\|describe' | sort -u",
                  "describe\nsuperclasses\n");
    strings_free(&pages);
}

static void the_manual_names_every_template_and_layout(void) {
    EXPECT_OUTPUT("for name in $(rdfbench list templates | cut -d' ' -f1); do grep -q \"\\`$name[ "
                  "\\`]\" \"$SOURCE\"/docs/queries.md || echo $name; done",
                  "");
    EXPECT_OUTPUT("for name in $(rdfbench list backends | cut -d' ' -f1 | grep -vE "
                  "':(postgres|sharded)'); do "
                  "grep -q \"\\`$name\\`\" \"$SOURCE\"/docs/layouts.md || echo $name; done",
                  "");
}

static void the_installed_program_needs_no_checkout(void) {
    EXPECT_OK("DESTDIR=$PWD/root cmake --install \"$SOURCE\"/build --prefix /opt/x && grep -q "
              "'path\\\\-plan' root/opt/x/share/man/man1/rdfbench.1");
    EXPECT_OK("root/opt/x/bin/rdfbench run --quick -b flat -w path odp:0.001 && test -s "
              "results/*/figures/path-length.png");
    EXPECT_OUTPUT(". root/opt/x/share/bash-completion/completions/rdfbench; try() { COMP_LINE=$1 "
                  "COMP_POINT=${#1} COMP_WORDS=($1); _rdfbench rdfbench; echo ${COMPREPLY[*]}; }; "
                  "try 'rdfbench ins'; try 'rdfbench run --qu'; try 'rdfbench run -b flat,mu'; try "
                  "'rdfbench run -b path:po'; try 'rdfbench run go-c'",
                  "inspect\n--quick\nflat,multi flat,multi:postgres\npostgres\ngo-classes\n");
}

/* From 2.12, libxml2 passes errors as const; GCC 14 refuses a handler that does not take them so.
 */
static void the_source_fits_newer_libxml2_and_gcc(void) {
    EXPECT_OK(
        "cp -r $(pkg-config --variable=includedir libxml-2.0)/libxml2/libxml . && "
        "sed -i 's/^#define LIBXML_VERSION .*/#define LIBXML_VERSION 21200/' libxml/xmlversion.h "
        "&& "
        "sed -i '/StructuredErrorFunc) /s/xmlErrorPtr/const xmlError */' libxml/xmlerror.h && "
        "grep -q 'StructuredErrorFunc) .*const xmlError' libxml/xmlerror.h && "
        "cc -fsyntax-only -D_GNU_SOURCE -I. -I\"$SOURCE\" -Werror=incompatible-pointer-types "
        "$(grep -rl serror \"$SOURCE\"/datasets)");
}

SUITE(TEST(the_source_fits_newer_libxml2_and_gcc), TEST(the_examples_run_as_shown),
      TEST(the_manual_names_every_template_and_layout),
      TEST(the_installed_program_needs_no_checkout))
