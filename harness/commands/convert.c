#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"
#include "harness/commands/shared/direct.h"

/* A tab inside a literal is escaped, so those in a line are the two between its terms. */
static void show(const Settings *settings, const Query *query, const Strings *lines) {
    (void)settings, (void)query;
    console_clear();
    for (size_t i = 0; i < lines->count; i++) {
        for (char *tab = lines->items[i]; (tab = strchr(tab, '\t'));)
            *tab = ' ';
        printf("%s .\n", lines->items[i]);
    }
}

static Outcome convert(Settings *settings, const Dataset *dataset, Error *error) {
    Query all = query_all_triples();
    const Outcome outcome =
        direct_run(settings, &dataset->graph, (DirectQueries){&all, 1, show}, error);
    query_free(&all);
    return outcome;
}

static Outcome run(Settings *settings, Error *error) {
    return direct_check_backend(settings, error) ? data_with(settings, convert, error)
                                                 : EXIT_BAD_INPUT;
}

static const Option options[] = {
    {"backend", 'b', "NAME", OPTION_TEXT, SETTING(backends),
     "load the data into this backend, and print what it gives back"},
    {0},
};

const Command convert_command = {
    .name = "convert",
    .operands = "DATA...",
    .summary = "print the data as N-Triples",
    .details = "Prints the graph as N-Triples, each triple once, in byte order.",
    .options = {options, data_options, backend_options},
    .run = run,
};
