#include "harness/commands/shared/resume.h"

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
#define SECRET " pg endpoint endpoint-update "
/* These do not change what is measured. */
#define PASSING " output force resume keep no-plot no-disk-check "

/* A path becomes absolute, so that the run can be resumed from any folder. */
static void add_lasting(Strings *list, const char *prefix, const char *value, bool is_path) {
    char folder[PATH_MAX];
    const bool relative =
        is_path && value[0] != '/' && file_exists(value) && getcwd(folder, sizeof folder);
    char *text =
        text_printf("%s%s%s%s", prefix, relative ? folder : "", relative ? "/" : "", value);
    if (utf8_valid_length(text_of(text)) < strlen(text))
        text_make_printable(text);
    ARRAY_PUSH(*list, text);
}

static void add_option(Invocation *invocation, Given given) {
    char *prefix = text_printf("--%s%s", given.option->name, given.option->value_name ? "=" : "");
    const bool is_path =
        is_among(given.option, " only ") ||
        (is_among(given.option, " workload ") && !workload_is_built_in(given.value));
    if (is_among(given.option, SECRET))
        strings_add(&invocation->withheld, "%s", given.option->name);
    else if (!is_among(given.option, PASSING))
        add_lasting(&invocation->arguments, prefix, given.value, is_path);
    free(prefix);
}

static void add_source(Invocation *invocation, const char *source) {
    char *shown = fetch_is_url(source) ? fetch_public_url(source) : text_copy(source);
    add_lasting(&invocation->sources, "", shown, !named_find(source));
    free(shown);
}

Invocation resume_invocation(const Settings *settings, Arena *arena) {
    Invocation own = {.seed = settings->seed};
    for (size_t i = 0; i < settings->given.count; i++)
        add_option(&own, settings->given.items[i]);
    for (size_t i = 0; i < settings->data.sources.count; i++)
        add_source(&own, settings->data.sources.items[i]);
    Invocation kept = own;
    form_keep(&invocation_form, &kept, arena);
    strings_free(&own.arguments);
    strings_free(&own.sources);
    strings_free(&own.withheld);
    return kept;
}

bool option_was_given(const Settings *settings, const char *name) {
    for (size_t i = 0; i < settings->given.count; i++)
        if (text_equal(settings->given.items[i].option->name, name))
            return true;
    return false;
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
    return true;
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
    resumed->backend.endpoint = now->backend.endpoint;
    resumed->backend.endpoint_update = now->backend.endpoint_update;
    resumed->backend.keep = now->backend.keep;
    resumed->no_plot = now->no_plot;
    resumed->no_disk_check = now->no_disk_check;
    resumed->resume = now->resume;
    return true;
}
