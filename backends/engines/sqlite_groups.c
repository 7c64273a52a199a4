#include "backends/engines/sqlite_groups.h"

#include "backends/engines/engine.h"

char *group_files_path(const GroupFiles *files, uint32_t group) {
    return group ? text_printf("%s/" GROUP_PREFIX "%u.sqlite", files->folder, group)
                 : text_printf("%s/store.sqlite", files->folder);
}

Ids group_files_named(const char *sql) {
    Ids groups = {0};
    for (const char *next = sql; (next = strstr(next, GROUP_PREFIX));) {
        char *end = NULL;
        const uint32_t group = (uint32_t)strtoul(next + strlen(GROUP_PREFIX), &end, 10);
        if (group && *end == '.')
            ARRAY_PUSH(groups, group);
        next = end;
    }
    ids_make_set(&groups);
    return groups;
}

/* Takes what sqlite3_mprintf made. */
static bool run_printed(sqlite3 *db, char *sql) {
    if (!sql)
        memory_exhausted();
    const bool ok = sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK;
    sqlite3_free(sql);
    return ok;
}

static void forget(GroupFiles *files, size_t place) {
    memmove(files->open + place, files->open + place + 1,
            (--files->open_count - place) * sizeof *files->open);
}

/* False if it is not open. */
static bool mark_used(GroupFiles *files, uint32_t group) {
    for (size_t i = 0; i < files->open_count; i++)
        if (files->open[i] == group) {
            forget(files, i);
            files->open[files->open_count++] = group;
            return true;
        }
    return false;
}

/* A file that the transaction has read cannot be detached. */
static bool detach_oldest(GroupFiles *files, sqlite3 *db) {
    if (!run_printed(db, sqlite3_mprintf("COMMIT; BEGIN; DETACH " GROUP_PREFIX "%u", *files->open)))
        return false;
    forget(files, 0);
    return true;
}

static bool attach(GroupFiles *files, sqlite3 *db, uint32_t group) {
    char *path = group_files_path(files, group);
    const bool attached =
        run_printed(db, sqlite3_mprintf("ATTACH %Q AS " GROUP_PREFIX "%u", path, group));
    free(path);
    if (!attached)
        return false;
    files->open[files->open_count++] = group;
    return run_printed(db, sqlite3_mprintf("PRAGMA " GROUP_PREFIX "%u.cache_size = -%d", group,
                                           (int)files->cache_kib));
}

bool group_files_attach(GroupFiles *files, sqlite3 *db, const Ids *groups) {
    for (size_t i = 0; i < groups->count; i++) /* first, so that none of them makes room */
        mark_used(files, groups->items[i]);
    bool ok = true;
    for (size_t i = 0; ok && i < groups->count; i++)
        ok = mark_used(files, groups->items[i]) ||
             ((files->open_count < files->most_open || detach_oldest(files, db)) &&
              attach(files, db, groups->items[i]));
    return ok;
}
