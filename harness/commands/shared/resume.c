#include "harness/commands/shared/resume.h"

#include "backends/layouts/file/users_file.h"
#include "base/files.h"
#include "datasets/named.h"
#include "harness/cli/options.h"
#include "records/run_file.h"
#include "workloads/workload.h"

#include <limits.h>
#include <unistd.h>

static bool is_among(const Option *option, const char *names) {
    char *padded = text_printf(" %s ", option->name);
    const bool found = strstr(names, padded);
    free(padded);
    return found;
}

/* These may hold a password. */
#define SECRET " pg pg-shard endpoint endpoint-update "
/* These do not change what is measured. */
#define PASSING " output force resume keep no-plot no-disk-check "

/* A path becomes absolute, so that the run can be resumed from any folder. */
static void add_lasting(Buffer *out, const char *value, bool is_path) {
    char folder[PATH_MAX];
    if (is_path && value[0] != '/' && getcwd(folder, sizeof folder))
        buffer_printf(out, "%s/", folder);
    buffer_add_text(out, value);
}

static char *take_storable(Buffer *buffer) {
    char *text = buffer_take(buffer);
    if (utf8_valid_length(text_of(text)) < strlen(text))
        text_make_printable(text);
    return text;
}

/* A list cannot hold a folder with a comma, so from there its files stay as they were named. */
static void add_backends(Buffer *out, const char *list) {
    char folder[PATH_MAX];
    const bool fits = getcwd(folder, sizeof folder) && !strchr(folder, ',');
    Strings names = {0};
    strings_split(&names, list, ',');
    for (size_t i = 0; i < names.count; i++) {
        buffer_add_text(out, i ? "," : "");
        add_lasting(out, names.items[i], fits && users_file_path_length(names.items[i]));
    }
    strings_free(&names);
}

static void add_option(Invocation *invocation, Given given) {
    if (is_among(given.option, SECRET))
        strings_add(&invocation->withheld, "%s", given.option->name);
    if (is_among(given.option, SECRET PASSING))
        return;
    const bool is_path =
        is_among(given.option, " only ") ||
        (is_among(given.option, " workload ") && !workload_is_built_in(given.value));
    Buffer text = {0};
    buffer_printf(&text, "--%s%s", given.option->name, given.option->value_name ? "=" : "");
    if (is_among(given.option, " backends "))
        add_backends(&text, given.value);
    else
        add_lasting(&text, given.value, is_path && file_exists(given.value));
    ARRAY_PUSH(invocation->arguments, take_storable(&text));
}

static void add_source(Invocation *invocation, const char *source) {
    char *shown = fetch_is_url(source) ? fetch_public_url(source) : text_copy(source);
    Buffer text = {0};
    add_lasting(&text, shown, !named_find(source) && file_exists(shown));
    ARRAY_PUSH(invocation->sources, take_storable(&text));
    free(shown);
}

static void add_layout_file(Invocation *invocation, const BackendSpec *spec, Arena *arena) {
    char *path = arena_text(arena, spec->layout->path);
    text_make_printable(path);
    ARRAY_PUSH(invocation->layout_files, (LayoutFile){spec->name, path, spec->layout->script});
}

Invocation resume_invocation(const Settings *settings, const BackendSpecs *specs, Arena *arena) {
    Invocation own = {.seed = settings->seed};
    for (size_t i = 0; i < settings->given.count; i++)
        add_option(&own, settings->given.items[i]);
    for (size_t i = 0; i < settings->data.sources.count; i++)
        add_source(&own, settings->data.sources.items[i]);
    for (size_t i = 0; i < specs->count; i++)
        if (specs->items[i].is_users)
            add_layout_file(&own, &specs->items[i], arena);
    Invocation kept = own;
    form_keep(&invocation_form, &kept, arena);
    strings_free(&own.arguments);
    strings_free(&own.sources);
    strings_free(&own.withheld);
    free(own.layout_files.items);
    return kept;
}

bool resume_check_files(const Run *run, const BackendSpecs *specs, Error *error) {
    const Invocation *recorded = &run->conditions.invocation;
    for (const BackendSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
        for (size_t i = 0; spec->is_users && i < recorded->layout_files.count; i++)
            if (text_equal(recorded->layout_files.items[i].backend, spec->name) &&
                !text_equal(recorded->layout_files.items[i].text, spec->layout->script))
                return FAIL(error,
                            "%s has changed since the run in %s began, so it cannot be resumed; "
                            "its " RESULTS_FILE " has the text that it used",
                            spec->layout->path, run->folder);
    return true;
}

bool option_was_given(const Settings *settings, const char *name) {
    for (size_t i = 0; i < settings->given.count; i++)
        if (text_equal(settings->given.items[i].option->name, name))
            return true;
    return false;
}

/* With another number of shards, one run would hold the times of two different stores. */
static bool check_shards(const Settings *now, const Strings *withheld, Error *error) {
    size_t count = 0;
    for (size_t i = 0; i < withheld->count; i++)
        count += text_equal(withheld->items[i], "pg-shard");
    return count == now->backend.pg_shards.count ||
           FAIL(error, "the run began with %zu of --pg-shard, and cannot go on with %zu", count,
                now->backend.pg_shards.count);
}

static bool check_options(const Settings *now, const Strings *withheld, Error *error) {
    for (size_t i = 0; i < now->given.count; i++) {
        const Option *option = now->given.items[i].option;
        if (!is_among(option, SECRET PASSING) || is_among(option, " output force "))
            return FAIL(error, "--resume goes on with the run's own options, so it takes no --%s",
                        option->name);
    }
    for (size_t i = 0; i < withheld->count; i++) {
        const char *name = withheld->items[i];
        if (!option_was_given(now, name))
            return FAIL(error, "give --%s again: it is not stored, since it may hold a password",
                        name);
    }
    return check_shards(now, withheld, error);
}

bool resume_settings(const Command *command, const Settings *now, const Invocation *recorded,
                     Settings *resumed, Error *error) {
    *resumed = options_defaults(now->known);
    if (!check_options(now, &recorded->withheld, error))
        return false;
    for (size_t i = 0; i < recorded->arguments.count; i++) {
        const char *argument = recorded->arguments.items[i];
        if (!options_parse(command, &argument, 1, resumed, error))
            return FAIL(error, "%s/" RESULTS_FILE " is damaged: argument %zu is not one of `run`",
                        now->resume, i + 1);
    }
    const Strings *sources = now->data.sources.count ? &now->data.sources : &recorded->sources;
    for (size_t i = 0; i < sources->count; i++)
        strings_add(&resumed->data.sources, "%s", sources->items[i]);
    resumed->backend.pg = now->backend.pg;
    for (size_t i = 0; i < now->backend.pg_shards.count; i++)
        strings_add(&resumed->backend.pg_shards, "%s", now->backend.pg_shards.items[i]);
    resumed->backend.endpoint = now->backend.endpoint;
    resumed->backend.endpoint_update = now->backend.endpoint_update;
    resumed->backend.keep = now->backend.keep;
    resumed->no_plot = now->no_plot;
    resumed->no_disk_check = now->no_disk_check;
    resumed->resume = now->resume;
    return true;
}
