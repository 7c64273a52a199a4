#include "harness/commands/regress/reports.h"

#include "base/files.h"
#include "harness/gate/formats.h"
#include "records/run_file.h"
#include "records/run_folder.h"

#include <errno.h>
#include <libgen.h>
#include <unistd.h>

#define RUNS_FOLDER "rounds"

static const struct {
    const char *file, *format;
} reports[] = {{"report.md", "markdown"},
               {"junit.xml", "junit"},
               {"benchmark.json", "github-action-benchmark"},
               {"bencher.json", "bencher"}};

/* It, or the nearest of its parents that exists. */
static bool check_writable(const char *folder, Error *error) {
    char *copy = text_copy(folder), *path = copy;
    while (!file_exists(path) && !text_equal(path, ".") && !text_equal(path, "/"))
        path = dirname(path);
    const bool ok = (file_is_folder(path) || FAIL(error, "%s is not a folder", path)) &&
                    (access(path, W_OK | X_OK) == 0 ||
                     FAIL(error, "cannot write in %s: %s", path, strerror(errno)));
    free(copy);
    return ok;
}

static bool check_free(const char *folder, const char *name, Error *error) {
    char *path = text_printf("%s/%s", folder, name);
    const bool ok = !file_exists(path) ||
                    FAIL(error, "%s exists; name another folder, or replace it with --force", path);
    free(path);
    return ok;
}

bool reports_check(const char *folder, bool replace, Error *error) {
    bool ok = check_writable(folder ? folder : "results", error);
    if (!folder || replace)
        return ok;
    for (size_t i = 0; ok && i < COUNT_OF(reports); i++)
        ok = check_free(folder, reports[i].file, error);
    return ok && check_free(folder, RUNS_FOLDER, error);
}

/* As its own program wrote it, which may be a later release. */
static bool copy_run(const Run *run, const char *folder, Error *error) {
    char *source = text_printf("%s/" RESULTS_FILE, run->folder);
    Buffer content = {0};
    const bool ok = file_read(source, &content, error) && folder_create(folder, error) &&
                    file_write_in(folder, RESULTS_FILE, &content, error);
    buffer_free(&content);
    free(source);
    return ok;
}

static bool copy_runs(const Contest *contest, const char *folder, Error *error) {
    Arena arena = {0};
    const char *runs = arena_printf(&arena, "%s/" RUNS_FOLDER, folder);
    folder_remove(runs);
    bool ok = true;
    for (SideIndex side = 0; side < SIDES; side++)
        for (size_t i = 0; ok && i < contest->runs[side].count; i++)
            ok = copy_run(
                &contest->runs[side].items[i],
                arena_printf(&arena, "%s/%s/%03zu", runs, contest->parties[side].name, i + 1),
                error);
    arena_free(&arena);
    return ok;
}

char *reports_write(const Contest *contest, const char *folder, bool replace, Error *error) {
    char *chosen = folder ? text_copy(folder) : run_folder_make_new("regress", error);
    bool ok = chosen && reports_check(chosen, replace, error) && folder_create(chosen, error);
    for (size_t i = 0; ok && i < COUNT_OF(reports); i++) {
        Buffer text = {0};
        comparison_writer(reports[i].format, error)(&contest->comparison, false, &text);
        ok = file_write_in(chosen, reports[i].file, &text, error);
        buffer_free(&text);
    }
    if (ok && copy_runs(contest, chosen, error))
        return chosen;
    free(chosen);
    return NULL;
}
