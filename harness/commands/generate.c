#include "base/files.h"
#include "datasets/input/save.h"
#include "datasets/named.h"
#include "harness/cli/console.h"
#include "harness/commands/commands.h"

static bool save(void *context, const char *name, bool member, Stream *stream, Error *error) {
    (void)member;
    const Settings *settings = context;
    char *path = text_printf("%s/%s", settings->output, name);
    console_progress("writing %s", path);
    const bool ok = (settings->force || !file_exists(path) ||
                     FAIL(error, "%s exists; replace it with --force", path)) &&
                    folder_create(settings->output, error) && save_stream(stream, path, error);
    console_clear();
    if (ok)
        puts(path);
    free(path);
    return ok;
}

static Outcome run(Settings *settings, Error *error) {
    const Strings *names = &settings->data.sources;
    const NamedDataset *named = names->count == 1 ? named_find(names->items[0]) : NULL;
    if (!named || !named->generate)
        error_set(error, "name one generated dataset: odp:SCALE, lubm:N or go-like:SCALE");
    else if (!settings->output)
        error_set(error, "name a folder for the files, with -o DIR");
    else if (named_visit(names->items[0], settings->data.seed, settings->data.progress,
                         (FileVisitor){.visit = save, .context = settings}, error))
        return EXIT_FINE;
    return EXIT_BAD_INPUT;
}

static const Option options[] = {
    {"output", 'o', "DIR", OPTION_TEXT, SETTING(output), "the folder to write in"},
    {"seed", 0, "N", OPTION_WHOLE, SETTING(data.seed),
     "what other commands call --data-seed (default: 1)"},
    {"force", 0, NULL, OPTION_FLAG, SETTING(force), "replace files that exist"},
    {0},
};

const Command generate_command = {
    .name = "generate",
    .operands = "NAME",
    .summary = "write a generated dataset as files",
    .details = "Writes odp:SCALE, lubm:N or go-like:SCALE, and prints the files' names. The same "
               "name and seed give the same bytes on every machine.",
    .options = {options},
    .run = run,
};
