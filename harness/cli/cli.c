#include "harness/cli/cli.h"

#include "backends/site.h"
#include "base/suggest.h"
#include "base/version.h"
#include "harness/cli/console.h"
#include "harness/cli/help.h"
#include "harness/cli/options.h"

#include <errno.h>

static const Command *find_command(Commands commands, const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < commands.count; i++) {
        if (text_equal(commands.items[i]->name, name))
            return commands.items[i];
        suggestion_offer(&suggestion, commands.items[i]->name);
    }
    suggestion_report(&suggestion, "command", "see `rdfbench --help`", error);
    return NULL;
}

static void print_version(void) {
    printf("rdfbench %s (commit %s)\n", rdfbench_version, rdfbench_commit);
    Facts libraries = registry_library_versions();
    for (size_t i = 0; i < libraries.count; i++)
        printf("%s %s\n", libraries.items[i].name, libraries.items[i].text);
    facts_free(&libraries);
}

static Outcome run_one(const Command *command, char **arguments, size_t count,
                       const BackendSpecs *known, Error *error) {
    BackendSpecs all = registry_all();
    Settings settings = options_defaults(known ? known : &all);
    Outcome outcome =
        options_parse(command, (const char *const *)arguments, count, &settings, error)
            ? EXIT_FINE
            : EXIT_BAD_INPUT;
    if (outcome == EXIT_FINE && settings.help)
        help_print_command(command);
    else if (outcome == EXIT_FINE)
        outcome = command->run(&settings, error);
    options_free(&settings);
    registry_free(&all);
    return outcome;
}

static Outcome dispatch(Commands commands, char **arguments, size_t count,
                        const BackendSpecs *known, Error *error) {
    const char *first = count ? arguments[0] : "";
    const bool help =
        text_equal(first, "help") || text_equal(first, "--help") || text_equal(first, "-h");
    if (count == 0 || (help && count == 1)) {
        help_print_overview(count ? stdout : stderr, commands);
        return count ? EXIT_FINE : EXIT_BAD_INPUT;
    }
    if (text_equal(first, "--version") || text_equal(first, "-V")) {
        print_version();
        return EXIT_FINE;
    }
    if (help && text_equal(arguments[1], "--man")) {
        help_print_manual(commands);
        return EXIT_FINE;
    }
    const Command *command = find_command(commands, arguments[help], error);
    if (command && help)
        help_print_command(command);
    return !command ? EXIT_BAD_INPUT
           : help   ? EXIT_FINE
                    : run_one(command, arguments + 1, count - 1, known, error);
}

static void warn_of_leftover(const char *message) {
    console_warning("%s", message);
}

Outcome cli_main(Commands commands, int count, char **arguments, const BackendSpecs *known) {
    site_on_leftover(warn_of_leftover);
    Error error = {0};
    Outcome outcome =
        dispatch(commands, arguments + 1, count > 0 ? (size_t)count - 1 : 0, known, &error);
    console_clear();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set(&error, "cannot write the output: %s", strerror(errno));
        outcome = EXIT_BAD_INPUT;
    }
    if (outcome != EXIT_FINE && error.message[0])
        console_error(error.message);
    return outcome;
}
