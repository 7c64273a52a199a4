/* The files of an SQLite store that each hold one group of tables, and which of them a connection
 * has attached. A statement names such a table as group_3.class_42. */
#pragma once

#include "base/memory.h"

#include <sqlite3.h>

enum { MOST_OPEN_GROUPS = 10 }; /* SQLite's limit, unless it was built with another */

typedef struct {
    char *folder;
    size_t most_open, cache_kib;     /* the cache is each file's */
    uint32_t open[MOST_OPEN_GROUPS]; /* the least recently used first */
    size_t open_count;
} GroupFiles;

/* Group 0 is the store's main file. The caller frees the path. */
char *group_files_path(const GroupFiles *files, uint32_t group);
/* The set of groups that `sql` names. Free its items. */
Ids group_files_named(const char *sql);
/* Attaches those that are not, in place of the least recently used. They must be `most_open` at
 * most, and `db` must be in a transaction, with no statement running. `db` has the error. */
bool group_files_attach(GroupFiles *files, sqlite3 *db, const Ids *groups);
