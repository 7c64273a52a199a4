/* The members of a tar, zip or ar file, through libarchive. All of the archive is read and
 * checked, which libarchive alone does not do. A zip file is held in memory meanwhile. */
#pragma once

#include "datasets/input/stream.h"

typedef enum { ARCHIVE_KIND_NONE, ARCHIVE_KIND_TAR, ARCHIVE_KIND_ZIP, ARCHIVE_KIND_AR } ArchiveKind;

enum { ARCHIVE_HEAD_BYTES = 512 };

ArchiveKind archive_detect(Text head);
/* Visits each file as NAME/MEMBER, except hidden ones and those in hidden folders. */
bool archive_visit(Stream *source, ArchiveKind kind, const char *name, FileVisitor visitor,
                   Error *error);
