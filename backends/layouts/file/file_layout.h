/* A layout that is one SQL file: the user's, or one that is built in. */
#pragma once

#include "backends/sql/layout.h"

/* `text` is the file's. The strings must outlive the layout. */
Layout file_layout(const char *name, const char *summary, const char *path, const char *text);
/* Finds the mistakes that need no database. */
bool file_layout_check(const Layout *layout, const Engine *engine, Error *error);
