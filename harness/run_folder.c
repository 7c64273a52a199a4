#include "harness/run_folder.h"

#include "base/files.h"
#include "harness/result_files.h"
#include "plots/results.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const char *const own_files[] = {"results.json", "queries.csv", "loads.csv", "tables.csv",
                                        "clients.csv",  "report.html", "figures"};
static const char *const lists[] = {"loads", "cells", "clients"};

bool run_folder_is_taken(const char *path) {
    bool taken = false;
    for (size_t i = 0; i < COUNT_OF(own_files); i++) {
        char *file = text_printf("%s/%s", path, own_files[i]);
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

/* A record lock, because children do not inherit it: it ends with this process. */
static bool lock(RunFolder *folder, Error *error) {
    char *path = text_printf("%s/.lock", folder->path);
    const int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    free(path);
    if (fd < 0)
        return FAIL(error, "cannot write in %s: %s", folder->path, strerror(errno));
    if (fcntl(fd, F_SETLK, &(struct flock){.l_type = F_WRLCK}) != 0 &&
        (errno == EAGAIN || errno == EACCES)) {
        close(fd);
        return FAIL(error, "another run is writing %s", folder->path);
    }
    folder->lock = fd;
    return true;
}

static char *make_new_folder(const char *dataset, Error *error) {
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
                       json_t *document, Error *error) {
    *folder = (RunFolder){.document = document, .made_folder = !path || !file_exists(path)};
    folder->path = path ? text_copy(path) : make_new_folder(dataset, error);
    if (!folder->path || !folder_create(folder->path, error) || !lock(folder, error))
        return false;
    if (run_folder_is_taken(folder->path) && !replace) {
        run_folder_close(folder, false);
        return FAIL(error,
                    "%s holds an earlier run; name another folder, replace it with --force, or "
                    "finish it with --resume",
                    path);
    }
    for (size_t i = 0; i < COUNT_OF(own_files); i++)
        remove_in(folder->path, own_files[i]);
    return run_folder_save(folder, error);
}

static char *key_of(const char *list, const char *dataset, const char *backend, size_t number) {
    return text_printf("%s %s %zu %s", list, backend, number, dataset);
}

static void remember(RunFolder *folder, const char *list, json_t *record) {
    char *key = key_of(list, json_text_at(record, "dataset"), json_text_at(record, "backend"),
                       (size_t)json_number_at(record, "number"));
    if (interner_add_new(&folder->keys, key, strlen(key)))
        ARRAY_PUSH(folder->records, record);
    free(key);
}

bool run_folder_reopen(RunFolder *folder, const char *path, Error *error) {
    *folder = (RunFolder){.path = text_copy(path)};
    Results results = {0};
    const bool ok = (run_folder_is_taken(path) || FAIL(error, "%s holds no run to resume", path)) &&
                    lock(folder, error) && results_read(path, &results, error);
    folder->document = json_incref(results.document);
    results_free(&results);
    for (size_t i = 0; ok && i < COUNT_OF(lists); i++) {
        const json_t *records = json_object_get(folder->document, lists[i]);
        for (size_t j = 0; j < json_array_size(records); j++)
            remember(folder, lists[i], json_array_get(records, j));
    }
    if (ok)
        folder_remove_drafts(path);
    return ok;
}

void run_folder_add(RunFolder *folder, const char *list, json_t *record) {
    json_array_append_new(json_object_get(folder->document, list), record);
    remember(folder, list, record);
}

json_t *run_folder_find(const RunFolder *folder, const char *list, const char *dataset,
                        const char *backend, size_t number) {
    char *key = key_of(list, dataset, backend, number);
    const uint32_t index = interner_find(&folder->keys, key, strlen(key));
    free(key);
    return index == NO_ID ? NULL : folder->records.items[index];
}

bool run_folder_save(const RunFolder *folder, Error *error) {
    if (result_files_write(folder->path, folder->document, error))
        return true;
    return folder->records.count ? FAIL(error,
                                        "%s; what was saved before is intact, and `rdfbench run "
                                        "--resume %s` goes on from there",
                                        error->message, folder->path)
                                 : false;
}

void run_folder_close(RunFolder *folder, bool discard) {
    discard = discard && folder->lock && folder->records.count == 0;
    for (size_t i = 0; discard && i < COUNT_OF(own_files); i++)
        remove_in(folder->path, own_files[i]);
    if (folder->lock) {
        remove_in(folder->path, ".lock");
        close(folder->lock);
    }
    if (discard && folder->made_folder)
        rmdir(folder->path);
    free(folder->path);
    free(folder->records.items);
    interner_free(&folder->keys);
    json_decref(folder->document);
    *folder = (RunFolder){0};
}
