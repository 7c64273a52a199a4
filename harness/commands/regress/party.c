#include "harness/commands/regress/party.h"

#include "base/files.h"
#include "base/process.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "records/run_file.h"
#include "workloads/workload.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

#define ERROR_LABEL "rdfbench: "

static void add_all(Strings *list, const Strings *more) {
    for (size_t i = 0; i < more->count; i++)
        strings_add(list, "%s", more->items[i]);
}

static void add_given(Strings *list, Given given) {
    strings_add(list, "--%s%s%s", given.option->name, given.option->value_name ? "=" : "",
                given.value);
}

static bool is_listed(const Option *list, const char *name) {
    while (list && list->name && !text_equal(list->name, name))
        list++;
    return list && list->name;
}

static bool is_of_run(const char *name) {
    for (size_t i = 0; i < COUNT_OF(run_command.options); i++)
        if (is_listed(run_command.options[i], name))
            return true;
    return false;
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && !text_equal(*names, name))
        names++;
    return *names;
}

/* The last thing that the program said is its error, if it is rdfbench. */
static void blame(const Party *party, int status, const char *log, Error *error) {
    Buffer text = {0};
    file_read(log, &text, error);
    char *whole = buffer_take(&text);
    text_trim_end(whole);
    const char *line = strrchr(whole, '\n');
    line = line ? line + 1 : whole;
    process_describe_end(status, error);
    if (text_starts(line, ERROR_LABEL))
        error_set(error, "%s", line + strlen(ERROR_LABEL));
    else
        error_set(error, "%s %s%s%s", party->program, error->message, *line ? ": " : "", line);
    free(whole);
}

/* A finding is for the comparison to judge, if the run has left its results in `folder`. */
static bool call(const Party *party, const Strings *arguments, const char *log, const char *folder,
                 Error *error) {
    const char **line = NEW(const char *, arguments->count + 3);
    line[0] = party->program;
    line[1] = run_command.name;
    for (size_t i = 0; i < arguments->count; i++)
        line[i + 2] = arguments->items[i];
    const pid_t pid = process_start(
        &(Program){line, .log = log, .stop_signal = SIGTERM, .stops_group = true}, error);
    free(line);
    if (pid < 0)
        return false;
    const int status = process_wait(pid);
    const bool ended_well = WIFEXITED(status) && WEXITSTATUS(status) <= EXIT_FINDING;
    if (folder ? ended_well && run_is_in(folder) : status == 0)
        return true;
    blame(party, status, log, error);
    return false;
}

static bool measure(Party *party, Strings *arguments, const Strings *sources, Run *run,
                    Error *error) {
    const char *folder =
        arena_printf(&party->arena, "%s/%s-%zu", party->scratch, party->name, party->started++);
    strings_add(arguments, "--no-plot");
    strings_add(arguments, "--output=%s", folder);
    strings_add(arguments, "--");
    add_all(arguments, sources);
    return call(party, arguments, arena_printf(&party->arena, "%s.log", folder), folder, error) &&
           run_read(folder, run, error) &&
           ((run->complete && run_has_loads(run)) ||
            FAIL(error, "%s left an unfinished run", party->program));
}

static bool read_help(Party *party, Error *error) {
    const char *log = arena_printf(&party->arena, "%s/%s.help", party->scratch, party->name);
    Strings arguments = {0};
    Buffer help = {0};
    strings_add(&arguments, "--help");
    const bool ok = call(party, &arguments, log, NULL, error) && file_read(log, &help, error);
    party->help = buffer_take(&help);
    strings_free(&arguments);
    return ok && (party_knows(party, "only") ||
                  FAIL(error, "%s is not rdfbench, or does not pass its arguments on to it",
                       party->program));
}

bool party_knows(const Party *party, const char *option) {
    char *alone = text_printf("\n  --%s ", option), *after_letter = text_printf(", --%s ", option);
    const bool found = strstr(party->help, alone) || strstr(party->help, after_letter);
    free(alone);
    free(after_letter);
    return found;
}

static bool is_newer(const Party *party, const char *argument) {
    if (!text_starts(argument, "--"))
        return false;
    char *name = text_printf("%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    const bool newer = !is_of_run(name) && party_knows(party, name);
    free(name);
    return newer;
}

static bool read_options(Party *party, const Settings *common, Error *error) {
    static const char *const ours[] = {"output", "force", NULL};
    Strings *typed = &party->arguments;
    for (size_t i = 0; i < common->given.count; i++) {
        const char *name = common->given.items[i].option->name;
        if (is_of_run(name) && !is_among(name, ours))
            add_given(typed, common->given.items[i]);
    }
    for (size_t i = 0; i < party->own->count; i++)
        strings_add(is_newer(party, party->own->items[i]) ? &party->newer : typed, "%s",
                    party->own->items[i]);
    party->settings = options_defaults(common->known);
    return options_parse(&run_command, (const char *const *)typed->items, typed->count,
                         &party->settings, error) &&
           (!party->settings.data.sources.count ||
            FAIL(error, "each --%s-with takes one option, as in --%s-with=--backends=flat",
                 party->name, party->name));
}

/* A build without the mix has nothing for these to act on. */
static bool may_be_left_out(const char *name) {
    return is_among(name, (const char *const[]){"mix", "mix-budget", NULL});
}

static bool check_options(const Party *party, Error *error) {
    static const char *const refused[] = {"output",  "force",    "resume", "keep",
                                          "clients", "duration", "help",   NULL};
    for (size_t i = 0; i < party->settings.given.count; i++) {
        const char *name = party->settings.given.items[i].option->name;
        if (is_among(name, refused))
            return FAIL(error, "regress cannot hand --%s on to its runs", name);
        if (!party_knows(party, name) && !may_be_left_out(name))
            return FAIL(error, "%s does not know --%s", party->program, name);
    }
    return true;
}

static void add_options(const Party *party, bool only_of_backends, Strings *arguments) {
    static const char *const choosing[] = {"backends", "engines", NULL};
    for (size_t i = 0; i < party->settings.given.count; i++) {
        const char *name = party->settings.given.items[i].option->name;
        if (only_of_backends ? is_among(name, choosing) || is_listed(backend_options, name)
                             : party_knows(party, name))
            add_given(arguments, party->settings.given.items[i]);
    }
    add_all(arguments, &party->newer);
}

/* NULL unless `item` is the file after which the backend is named. The caller frees it. */
static char *file_selector(const char *item, const char *backend) {
    const char *slash = strrchr(item, '/'), *file = slash ? slash + 1 : item,
               *engine = strrchr(backend, ':');
    const size_t length = engine ? (size_t)(engine - backend) : 0;
    if (!engine || strncmp(file, backend, length) != 0 ||
        strncasecmp(file + length, ".sql", strlen(".sql")) != 0)
        return NULL;
    const char *rest = file + length + strlen(".sql");
    return !*rest || text_equal(rest, engine) ? text_printf("%s%s", item, *rest ? "" : engine)
                                              : NULL;
}

static void add_backends(Party *party, const Measured *measured) {
    Strings items = {0};
    strings_split(&items, party->settings.backends ? party->settings.backends : "", ',');
    for (size_t i = 0; i < measured->loads.count; i++) {
        const char *name = measured->loads.items[i].backend;
        const bool is_this_file =
            items.count == measured->loads.count && strchr(items.items[i], '/');
        char *selector = is_this_file ? text_copy(items.items[i]) : NULL;
        for (size_t j = 0; !selector && j < items.count; j++)
            selector = file_selector(items.items[j], name);
        strings_add(&party->backends, "%s", name);
        ARRAY_PUSH(party->selectors, selector ? selector : text_copy(name));
    }
    strings_free(&items);
}

/* Only the program itself knows its backends, and whether their servers answer. */
static bool find_backends(Party *party, Error *error) {
    static const char triple[] = "<urn:rdfbench:s> <urn:rdfbench:p> <urn:rdfbench:o> .\n";
    Strings arguments = {0}, sources = {0};
    Run run = {0};
    strings_add(&sources, "%s/triple.nt", party->scratch);
    add_options(party, true, &arguments);
    strings_add(&arguments, "--workload=none");
    const bool ok = file_write(sources.items[0], text_of(triple), error) &&
                    measure(party, &arguments, &sources, &run, error);
    if (ok)
        add_backends(party, run.datasets.items);
    run_free(&run);
    strings_free(&arguments);
    strings_free(&sources);
    return ok;
}

static bool use_this_program(Party *party, Error *error) {
    char *path = ARENA_NEW(&party->arena, char, PATH_MAX);
    party->program = path;
    return readlink("/proc/self/exe", path, PATH_MAX - 1) > 0 ||
           FAIL(error, "cannot find this program's file: %s", strerror(errno));
}

bool party_open(Party *party, const Settings *common, Error *error) {
    const bool is_other = party->program; /* which may have other templates */
    return ((is_other || use_this_program(party, error)) && read_help(party, error) &&
            read_options(party, common, error) && check_options(party, error) &&
            (is_other || workload_check_name(party->settings.workload, error)) &&
            find_backends(party, error)) ||
           FAIL_AT(error, "the %s side", party->name);
}

static bool check_backend(const Run *run, const char *name, Error *error) {
    const Measured *measured = run->datasets.items;
    return (measured->loads.count == 1 && measured_backend(measured, name)) ||
           FAIL(error, "its program was asked to run only %s, and ran something else", name);
}

bool party_run(Party *party, size_t backend, const Strings *defaults, const Strings *more,
               Runs *runs, Error *error) {
    Strings arguments = {0};
    Run run = {0};
    add_all(&arguments, defaults);
    add_options(party, false, &arguments);
    add_all(&arguments, more);
    strings_add(&arguments, "--backends=%s", party->selectors.items[backend]);
    const bool ok = measure(party, &arguments, party->sources, &run, error) &&
                    check_backend(&run, party->backends.items[backend], error);
    ARRAY_PUSH(*runs, run);
    strings_free(&arguments);
    return ok || FAIL_AT(error, "the %s side", party->name);
}

void party_free(Party *party) {
    options_free(&party->settings);
    strings_free(&party->arguments);
    strings_free(&party->newer);
    strings_free(&party->backends);
    strings_free(&party->selectors);
    free(party->help);
    arena_free(&party->arena);
}
