#include "base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <linux/magic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, R_OK) == 0;
}

uint64_t file_bytes(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (uint64_t)status.st_size : 0;
}

char *file_name(const char *path) {
    size_t end = strlen(path);
    while (end > 1 && path[end - 1] == '/')
        end--;
    size_t start = end;
    while (start && path[start - 1] != '/')
        start--;
    return text_printf("%.*s", (int)(end - start), path + start);
}

bool file_read(const char *path, Buffer *content, Error *error) {
    enum { CHUNK = 65536 };
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return FAIL(error, "%s: %s", path, strerror(errno));
    ssize_t got;
    while ((got = read(fd, buffer_room(content, CHUNK), CHUNK)) > 0)
        content->length += (size_t)got;
    buffer_resize(content, content->length);
    const bool ok = got == 0 || FAIL(error, "%s: %s", path, strerror(errno));
    close(fd);
    return ok;
}

char *file_draft_path(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return text_printf("%.*s.%s.%ld.draft", (int)(name - path), path, name, (long)getpid());
}

static bool write_all(const char *path, Text content) {
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    const bool written = fwrite(content.data, 1, content.length, file) == content.length;
    return fclose(file) == 0 && written;
}

bool file_write(const char *path, Text content, Error *error) {
    struct stat status;
    /* Renaming over /dev/stdout or a link would replace it instead of writing to it. */
    const bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char *draft = file_draft_path(path);
    const bool ok =
        in_place ? write_all(path, content) : write_all(draft, content) && rename(draft, path) == 0;
    if (!ok) {
        error_set(error, "cannot write %s: %s", path, strerror(errno));
        unlink(draft);
    }
    free(draft);
    return ok;
}

bool file_write_in(const char *folder, const char *name, const Buffer *content, Error *error) {
    char *path = text_printf("%s/%s", folder, name);
    const bool ok = file_write(path, text_of_buffer(content), error);
    free(path);
    return ok;
}

bool file_sync(const char *path, Error *error) {
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const bool ok =
        (fd >= 0 && fsync(fd) == 0) || FAIL(error, "cannot write %s: %s", path, strerror(errno));
    if (fd >= 0)
        close(fd);
    return ok;
}

bool folder_create(const char *path, Error *error) {
    char *partial = text_printf("%s/", path);
    bool ok = true;
    for (char *slash = strchr(partial + 1, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            const int cause = errno == EEXIST ? ENOTDIR : errno;
            ok = file_is_folder(partial) ||
                 FAIL(error, "cannot create the folder %s: %s", partial, strerror(cause));
        }
        *slash = '/';
    }
    free(partial);
    return ok;
}

bool folder_create_private(const char *path, Error *error) {
    return mkdir(path, 0700) == 0 ||
           FAIL(error, "cannot create the folder %s: %s", path, strerror(errno));
}

bool folder_list(const char *path, Strings *paths, Error *error) {
    DIR *folder = opendir(path);
    if (!folder)
        return FAIL(error, "%s: %s", path, strerror(errno));
    const size_t first = paths->count;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            strings_add(paths, "%s%s%s", path, text_ends(path, "/") ? "" : "/", entry->d_name);
    closedir(folder);
    if (paths->count > first)
        qsort(paths->items + first, paths->count - first, sizeof(char *), strings_compare);
    return true;
}

bool folder_list_files(const char *path, Strings *paths, Error *error) {
    Strings entries = {0};
    bool ok = folder_list(path, &entries, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        if (file_is_folder(entries.items[i]))
            ok = folder_list_files(entries.items[i], paths, error);
        else
            strings_add(paths, "%s", entries.items[i]);
    }
    strings_free(&entries);
    return ok;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void folder_remove(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void folder_remove_drafts(const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (entry->d_name[0] == '.' && text_ends(entry->d_name, ".draft"))
            unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
}

bool folder_sync(const char *path, Error *error) {
    Strings files = {0};
    bool ok = folder_list(path, &files, error);
    for (size_t i = 0; ok && i < files.count; i++)
        ok = !file_is_regular(files.items[i]) || file_sync(files.items[i], error);
    strings_free(&files);
    return ok;
}

uint64_t folder_bytes(const char *path) {
    Strings files = {0};
    Error ignored;
    folder_list_files(path, &files, &ignored);
    uint64_t bytes = 0;
    for (size_t i = 0; i < files.count; i++)
        bytes += file_bytes(files.items[i]);
    strings_free(&files);
    return bytes;
}

uint64_t folder_free_bytes(const char *path) {
    struct statfs status;
    return statfs(path, &status) == 0 ? status.f_bavail * (uint64_t)status.f_bsize : UINT64_MAX;
}

bool folder_evict(const char *path, Error *error) {
    struct statfs status;
    if (statfs(path, &status) == 0 &&
        (status.f_type == TMPFS_MAGIC || status.f_type == RAMFS_MAGIC))
        return UNSUPPORTED(error, "its files are on a file system in memory; set TMPDIR to a disk");
    Strings files = {0};
    bool ok = folder_list_files(path, &files, error);
    for (size_t i = 0; ok && i < files.count; i++) {
        const int fd = open(files.items[i], O_RDONLY | O_CLOEXEC);
        if (fd < 0)
            continue;
        fdatasync(fd); /* only clean pages are dropped */
        const int cause = posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
        ok = cause == 0 || UNSUPPORTED(error, "cannot evict its files: %s", strerror(cause));
        close(fd);
    }
    strings_free(&files);
    return ok;
}
