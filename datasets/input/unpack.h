/* Finds the files behind a path: in folders, in archives and under compression, all told from
 * the content. Knows gzip, bzip2, xz, zstd, zip, tar and Debian packages. */
#pragma once

#include "datasets/input/stream.h"

/* `path` may be "-" for standard input. A member of an archive is named ARCHIVE/MEMBER. */
bool unpack_path(const char *path, FileVisitor visitor, Error *error);
/* One file, which goes by another name. */
bool unpack_file_as(const char *path, const char *name, FileVisitor visitor, Error *error);
