#include "records/run_folder.h"

#include "base/files.h"
#include "records/run_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* All that a run leaves in its folder; NULL after the last. */
static const char *own_file(size_t index) {
    static const char *const drawn[] = {"report.html", "figures"};
    return index < COUNT_OF(drawn) ? drawn[index] : run_file_name(index - COUNT_OF(drawn));
}

bool run_folder_is_taken(const char *path) {
    bool taken = false;
    for (size_t i = 0; own_file(i); i++) {
        char *file = text_printf("%s/%s", path, own_file(i));
        taken |= file_exists(file);
        free(file);
    }
    return taken;
}

static void remove_in(const char *folder, const char *name) {
    char *path = text_printf("%s/%s", folder, name);
    folder_remove(path);
    free(path);
}

static void remove_own_files(const char *folder) {
    for (size_t i = 0; own_file(i); i++)
        remove_in(folder, own_file(i));
}

/* A record lock, because children do not inherit it: it ends with this process. */
static bool lock(RunFolder *folder, const char *path, Error *error) {
    char *file = text_printf("%s/.lock", path);
    const int fd = open(file, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    free(file);
    if (fd < 0)
        return FAIL(error, "cannot write in %s: %s", path, strerror(errno));
    if (fcntl(fd, F_SETLK, &(struct flock){.l_type = F_WRLCK}) != 0 &&
        (errno == EAGAIN || errno == EACCES)) {
        close(fd);
        return FAIL(error, "another run is writing %s", path);
    }
    folder->lock = fd;
    return true;
}

static void unlock(RunFolder *folder) {
    remove_in(folder->run.folder, ".lock");
    close(folder->lock);
    folder->lock = 0;
}

char *run_folder_make_new(const char *dataset, Error *error) {
    if (!folder_create("results", error))
        return NULL;
    char name[48], stamp[24];
    snprintf(name, sizeof name, "%s", dataset);
    for (char *c = name; *c; c++)
        if (!char_is_letter(*c) && !char_is_digit(*c) && (c == name || *c != '.'))
            *c = c == name ? '_' : '-';
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime(&(time_t){time(NULL)}));
    for (unsigned attempt = 1;; attempt++) {
        char *path = attempt > 1 ? text_printf("results/%s-%s-%u", name, stamp, attempt)
                                 : text_printf("results/%s-%s", name, stamp);
        if (mkdir(path, 0777) == 0)
            return path;
        const bool taken = errno == EEXIST;
        error_set(error, "cannot create the folder %s: %s; name another with -o", path,
                  strerror(errno));
        free(path);
        if (!taken)
            return NULL;
    }
}

bool run_folder_create(RunFolder *folder, const char *path, const char *dataset, bool replace,
                       const Conditions *conditions, Error *error) {
    *folder = (RunFolder){.run = run_begin(conditions), .made_folder = !path || !file_exists(path)};
    char *chosen = path ? text_copy(path) : run_folder_make_new(dataset, error);
    if (!chosen)
        return false;
    path = folder->run.folder = arena_text(&folder->run.arena, chosen);
    free(chosen);
    if (!folder_create(path, error) || !lock(folder, path, error))
        return false;
    if (run_folder_is_taken(path) && !replace) {
        unlock(folder);
        return FAIL(error,
                    "%s holds an earlier run; name another folder, replace it with --force, or "
                    "finish it with --resume",
                    path);
    }
    remove_own_files(path);
    return run_folder_save(folder, error);
}

bool run_folder_reopen(RunFolder *folder, const char *path, Error *error) {
    *folder = (RunFolder){0};
    if (!run_folder_is_taken(path))
        return FAIL(error, "%s holds no run to resume", path);
    if (!lock(folder, path, error) || !run_read(path, &folder->run, error))
        return false;
    folder_remove_drafts(path);
    return true;
}

bool run_folder_save(const RunFolder *folder, Error *error) {
    if (run_write(&folder->run, folder->run.folder, error))
        return true;
    return run_has_loads(&folder->run) && FAIL(error,
                                               "%s; what was saved before is intact, and `rdfbench "
                                               "run --resume %s` goes on from there",
                                               error->message, folder->run.folder);
}

void run_folder_close(RunFolder *folder, bool discard) {
    discard = discard && folder->lock && !run_has_loads(&folder->run);
    if (discard)
        remove_own_files(folder->run.folder);
    if (folder->lock)
        unlock(folder);
    if (discard && folder->made_folder)
        rmdir(folder->run.folder);
    run_free(&folder->run);
    *folder = (RunFolder){0};
}
