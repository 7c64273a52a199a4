/* A layout file that is named in a list of backends, as PATH.sql or PATH.sql:ENGINE. */
#pragma once

#include "backends/sql/layout.h"

/* 0 if the name is no such file's. */
size_t users_file_path_length(const char *backend);
/* The layout is named after the file, and belongs to the arena. NULL after an error. */
const Layout *users_file_read(const char *path, Arena *arena, Error *error);
