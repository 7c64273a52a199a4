#include "base/suggest.h"
#include "datasets/named.h"
#include "harness/commands/commands.h"
#include "workloads/templates.h"

#include <stdio.h>

static void list_backends(const Settings *settings) {
    const char *no_server = NULL;
    bool asked = false; /* the answer is the same for every layout, and takes a process */
    for (const BackendSpec *spec = settings->known->items;
         spec < settings->known->items + settings->known->count; spec++) {
        const bool postgres = registry_on_postgres(spec);
        const char *obstacle =
            postgres && asked ? no_server : registry_obstacle(spec, &settings->backend);
        no_server = postgres ? obstacle : no_server;
        asked |= postgres;
        /* The default engine goes unsaid, as it may on the command line. */
        const size_t length = text_ends(spec->name, ":sqlite") || text_ends(spec->name, ":bdb")
                                  ? strcspn(spec->name, ":")
                                  : strlen(spec->name);
        printf("%-27.*s %s", (int)length, spec->name, spec->summary);
        if (obstacle)
            printf(postgres ? " [unavailable: %s]" : "; %s", obstacle);
        putchar('\n');
    }
}

static void list_templates(const Settings *settings) {
    (void)settings;
    for (size_t i = 0; i < template_count; i++)
        printf("%-24s %-11s %s\n", templates[i].name, templates[i].signature, templates[i].summary);
}

static void list_datasets(const Settings *settings) {
    (void)settings;
    for (size_t i = 0; i < named_dataset_count; i++)
        printf("%-14s %s\n", named_datasets[i].name, named_datasets[i].summary);
}

static Outcome run(Settings *settings, Error *error) {
    static const struct {
        const char *name;
        void (*print)(const Settings *settings);
    } lists[] = {
        {"backends", list_backends}, {"templates", list_templates}, {"datasets", list_datasets}};
    Suggestion suggestion = {
        .typed = settings->data.sources.count == 1 ? settings->data.sources.items[0] : ""};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (text_equal(suggestion.typed, lists[i].name)) {
            lists[i].print(settings);
            return EXIT_FINE;
        }
        suggestion_offer(&suggestion, lists[i].name);
    }
    if (*suggestion.typed)
        suggestion_report(&suggestion, "list", "backends, templates or datasets", error);
    else
        error_set(error, "say what to list: backends, templates or datasets");
    return EXIT_BAD_INPUT;
}

const Command list_command = {
    .name = "list",
    .operands = "backends|templates|datasets",
    .summary = "list the backends, templates or named datasets",
    .details = "Prints one on each line, the name first. A backend that cannot run on this machine "
               "says why.",
    .run = run,
};
