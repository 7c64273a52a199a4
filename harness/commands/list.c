#include "backends/layouts/file/shipped.h"
#include "backends/sql/sql_backend.h"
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
        if (!sql_backend_is_supported(spec, &(Error){0}))
            continue;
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

static Outcome show_file(const char *backend, Error *error) {
    const Text name = {backend, strcspn(backend, ":.")};
    Buffer names = {0};
    for (const ShippedFile *file = shipped_files; file->name; file++) {
        if (text_is(name, file->name)) {
            fputs(file->text, stdout);
            buffer_free(&names);
            return EXIT_FINE;
        }
        buffer_printf(&names, "%s%s",
                      !names.length  ? ""
                      : file[1].name ? ", "
                                     : " and ",
                      file->name);
    }
    error_set(error, "there is no layout file '%s' to show; there are %s", backend, names.data);
    buffer_free(&names);
    return EXIT_BAD_INPUT;
}

static Outcome run(Settings *settings, Error *error) {
    static const struct {
        const char *name;
        void (*print)(const Settings *settings);
    } lists[] = {
        {"backends", list_backends}, {"templates", list_templates}, {"datasets", list_datasets}};
    Suggestion suggestion = {
        .typed = settings->data.sources.count == 1 ? settings->data.sources.items[0] : ""};
    if (settings->show && text_equal(suggestion.typed, "backends"))
        return show_file(settings->show, error);
    if (settings->show) {
        error_set(error, "--show goes with `list backends`");
        return EXIT_BAD_INPUT;
    }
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

// clang-format off
static const Option options[] = {
    {"show", 0, "NAME", OPTION_TEXT, SETTING(show), "print a layout's SQL file, as a start for your own: partitioned, hexastore or the example lineage"},
    {0},
};
// clang-format on

const Command list_command = {
    .name = "list",
    .operands = "backends|templates|datasets",
    .summary = "list the backends, templates or named datasets",
    .details = "Prints one on each line, the name first. A backend that cannot run on this machine "
               "says why.",
    .options = {options},
    .run = run,
};
