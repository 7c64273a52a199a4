#include "datasets/input/save.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

bool draft_open(Draft *draft, const char *path, Error *error) {
    const char *slash = strrchr(path, '/');
    char *folder = slash ? text_printf("%.*s/", (int)(slash - path), path) : text_copy(".");
    char *hidden = file_draft_path(path);
    const int fd =
        file_exists("/proc/self/fd") ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    *draft = (Draft){fd >= 0 ? fdopen(fd, "w") : fopen(hidden, "we"), path, fd >= 0};
    const bool ok = draft->file || FAIL(error, "cannot write %s: %s", path, strerror(errno));
    free(folder);
    free(hidden);
    return ok;
}

bool draft_close(Draft *draft, bool keep, Error *error) {
    char *hidden = file_draft_path(draft->path);
    char *descriptor = text_printf("/proc/self/fd/%d", fileno(draft->file));
    if (keep && (fflush(draft->file) != 0 || fsync(fileno(draft->file)) != 0 ||
                 (draft->nameless &&
                  linkat(AT_FDCWD, descriptor, AT_FDCWD, hidden, AT_SYMLINK_FOLLOW) != 0) ||
                 rename(hidden, draft->path) != 0))
        keep = FAIL(error, "cannot write %s: %s", draft->path, strerror(errno));
    fclose(draft->file);
    unlink(hidden);
    free(hidden);
    free(descriptor);
    return keep;
}

bool save_stream(Stream *stream, const char *path, Error *error) {
    Draft draft;
    if (!draft_open(&draft, path, error))
        return false;
    Text chunk;
    bool ok;
    while ((ok = stream_next(stream, &chunk, error)) && chunk.length)
        if (fwrite(chunk.data, 1, chunk.length, draft.file) != chunk.length) {
            ok = FAIL(error, "cannot write %s: %s", path, strerror(errno));
            break;
        }
    return draft_close(&draft, ok, error);
}
