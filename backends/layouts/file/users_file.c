#include "backends/layouts/file/users_file.h"

#include "backends/layouts/file/file_layout.h"
#include "datasets/input/decode.h"

#include <strings.h>

#define ENDING ".sql"

enum { ENDING_LENGTH = sizeof ENDING - 1, LONGEST_NAME = 36 }; /* with an engine, a backend's */

size_t users_file_path_length(const char *backend) {
    const char *colon = strrchr(backend, ':');
    if (text_ends(backend, ENDING))
        return strlen(backend);
    return colon && colon - backend >= ENDING_LENGTH &&
                   strncasecmp(colon - ENDING_LENGTH, ENDING, ENDING_LENGTH) == 0
               ? (size_t)(colon - backend)
               : 0;
}

const Layout *users_file_read(const char *path, Arena *arena, Error *error) {
    const char *slash = strrchr(path, '/'), *start = slash ? slash + 1 : path;
    char *name = arena_copy(arena, start, strlen(start) - ENDING_LENGTH);
    text_make_printable(name);
    if (!*name || strlen(name) > LONGEST_NAME || strchr(name, ':')) {
        error_set(error,
                  "%s: a backend is named after its file, so that needs a name of 1 to %d "
                  "bytes, without a colon",
                  path, LONGEST_NAME);
        return NULL;
    }
    Buffer text = {0};
    const bool ok = decode_file(path, &text, error);
    Layout *layout = ARENA_NEW(arena, Layout, 1);
    *layout = file_layout(name, "your own layout", path, arena_take(arena, &text));
    return ok ? layout : NULL;
}
