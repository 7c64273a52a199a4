#include "harness/commands/shared/resume.h"

#include "base/files.h"
#include "base/json.h"
#include "datasets/named.h"
#include "harness/cli/options.h"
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
static json_t *lasting_value(const char *prefix, const char *value, bool is_path) {
    char folder[PATH_MAX];
    const bool relative =
        is_path && value[0] != '/' && file_exists(value) && getcwd(folder, sizeof folder);
    char *text =
        text_printf("%s%s%s%s", prefix, relative ? folder : "", relative ? "/" : "", value);
    if (utf8_valid_length(text_of(text)) < strlen(text))
        text_make_printable(text);
    json_t *lasting = json_string(text);
    free(text);
    return lasting;
}

void resume_record(const Settings *settings, json_t *document) {
    json_t *arguments = json_array(), *withheld = json_array(), *sources = json_array();
    for (size_t i = 0; i < settings->given.count; i++) {
        const Given given = settings->given.items[i];
        char *prefix =
            text_printf("--%s%s", given.option->name, given.option->value_name ? "=" : "");
        const bool is_path =
            is_among(given.option, " only ") ||
            (is_among(given.option, " workload ") && !workload_is_built_in(given.value));
        if (is_among(given.option, SECRET))
            json_array_append_new(withheld, json_string(given.option->name));
        else if (!is_among(given.option, PASSING))
            json_array_append_new(arguments, lasting_value(prefix, given.value, is_path));
        free(prefix);
    }
    for (size_t i = 0; i < settings->data.sources.count; i++) {
        const char *source = settings->data.sources.items[i];
        char *shown = fetch_is_url(source) ? fetch_public_url(source) : text_copy(source);
        json_array_append_new(sources, lasting_value("", shown, !named_find(source)));
        free(shown);
    }
    json_object_update_new(document, json_pack("{sI so so so}", "seed", (json_int_t)settings->seed,
                                               "arguments", arguments, "sources", sources,
                                               "withheld", withheld));
}

static bool was_given(const Settings *settings, const char *name) {
    for (size_t i = 0; i < settings->given.count; i++)
        if (text_equal(settings->given.items[i].option->name, name))
            return true;
    return false;
}

static bool check_options(const Settings *now, const json_t *withheld, Error *error) {
    for (size_t i = 0; i < now->given.count; i++) {
        const Option *option = now->given.items[i].option;
        if (!is_among(option, SECRET PASSING) || is_among(option, " output force "))
            return FAIL(error, "--resume goes on with the run's own options, so it takes no --%s",
                        option->name);
    }
    for (size_t i = 0; i < json_array_size(withheld); i++) {
        const char *name = json_string_value(json_array_get(withheld, i));
        if (name && !was_given(now, name))
            return FAIL(error, "give --%s again: it is not stored, since it may hold a password",
                        name);
    }
    return true;
}

bool resume_settings(const Command *command, const Settings *now, const json_t *document,
                     Settings *resumed, Error *error) {
    *resumed = options_defaults(now->known);
    if (!check_options(now, json_object_get(document, "withheld"), error))
        return false;
    const json_t *arguments = json_object_get(document, "arguments"),
                 *sources = json_object_get(document, "sources");
    for (size_t i = 0; i < json_array_size(arguments); i++) {
        const char *argument = json_string_value(json_array_get(arguments, i));
        if (!argument || !options_parse(command, &argument, 1, resumed, error))
            return FAIL(error, "%s/results.json is damaged: argument %zu is not one of `run`",
                        now->resume, i + 1);
    }
    for (size_t i = 0; i < now->data.sources.count; i++)
        strings_add(&resumed->data.sources, "%s", now->data.sources.items[i]);
    for (size_t i = 0; now->data.sources.count == 0 && i < json_array_size(sources); i++)
        if (json_is_string(json_array_get(sources, i)))
            strings_add(&resumed->data.sources, "%s",
                        json_string_value(json_array_get(sources, i)));
    resumed->backend.pg = now->backend.pg;
    resumed->backend.endpoint = now->backend.endpoint;
    resumed->backend.endpoint_update = now->backend.endpoint_update;
    resumed->backend.keep = now->backend.keep;
    resumed->no_plot = now->no_plot;
    resumed->no_disk_check = now->no_disk_check;
    resumed->resume = now->resume;
    return true;
}
