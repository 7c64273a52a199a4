/* The layout files beside this header, which the build puts into the program. */
#pragma once

typedef struct {
    const char *name, *text;
    const char *summary; /* NULL for an example, which is no backend by name */
} ShippedFile;

extern const ShippedFile shipped_files[]; /* up to a zeroed one */
