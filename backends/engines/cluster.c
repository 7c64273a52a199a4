#include "backends/engines/cluster.h"

#include "backends/engines/postgres_link.h"
#include "base/clock.h"
#include "base/files.h"
#include "base/process.h"

#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_PARENT = 60, START_SECONDS = 60, QUOTED_LOG = 400 };

static void list_candidates(Strings *folders) {
    const char *chosen = getenv("RDFBENCH_PG_BINDIR"), *path = getenv("PATH");
    if (chosen && *chosen) {
        strings_add(folders, "%s", chosen);
        return;
    }
    Buffer answer = {0};
    if (process_run(&(Program){.arguments = (const char *[]){"pg_config", "--bindir", NULL}},
                    &answer, &(Error){0}))
        strings_split(folders, buffer_text(&answer), '\n');
    buffer_free(&answer);
    strings_split(folders, path ? path : "", ':');
    glob_t versions; /* Debian keeps them off the PATH, and pg_config is in another package */
    if (glob("/usr/lib/postgresql/*/bin", 0, NULL, &versions) != 0)
        return;
    for (size_t i = versions.gl_pathc; i > 0; i--)
        strings_add(folders, "%s", versions.gl_pathv[i - 1]);
    globfree(&versions);
}

char *cluster_find_programs(void) {
    Strings folders = {0};
    list_candidates(&folders);
    char *found = NULL;
    for (size_t i = 0; !found && i < folders.count; i++) {
        char *initdb = text_printf("%s/initdb", folders.items[i]);
        found = access(initdb, X_OK) == 0 ? text_copy(folders.items[i]) : NULL;
        free(initdb);
    }
    strings_free(&folders);
    return found;
}

bool cluster_can_live_in(const char *parent) {
    char path[PATH_MAX];
    if (!realpath(parent, path))
        return true; /* the failure to use it says more */
    if (strlen(path) > LONGEST_PARENT || strpbrk(path, ",\"'\\$`"))
        return false;
    struct stat status;
    for (char *slash; geteuid() == 0 && (slash = strrchr(path, '/')); *slash = '\0')
        if (stat(path, &status) != 0 || !(status.st_mode & S_IXOTH))
            return false;
    return true;
}

static char *program_path(const char *name) {
    char *folder = cluster_find_programs();
    char *path = folder ? text_printf("%s/%s", folder, name) : text_copy(name);
    free(folder);
    return path;
}

bool cluster_create(const char *folder, Error *error) {
    char *initdb = program_path("initdb");
    const Program program = {(const char *[]){initdb, "--pgdata=data", "--username=rdfbench",
                                              "--auth=trust", "--encoding=UTF8", "--locale=C",
                                              "--no-sync", NULL},
                             .folder = folder, .unprivileged = true, .stop_signal = SIGTERM};
    const bool ok = folder_create_private(folder, error) && process_hand_over(folder, error) &&
                    process_run(&program, NULL, error);
    free(initdb);
    return ok;
}

/* libpq has no way to be told to ignore them, and initdb and postgres read their own. */
void cluster_clear_environment(void) {
    Strings names = {0};
    for (char **variable = environ; *variable; variable++)
        if (text_starts(*variable, "PG"))
            strings_add(&names, "%.*s", (int)strcspn(*variable, "="), *variable);
    for (size_t i = 0; i < names.count; i++)
        unsetenv(names.items[i]);
    strings_free(&names);
}

const char *cluster_conninfo(Arena *arena, const char *folder) {
    return arena_printf(
        arena,
        "host='%s' port=5432 user=rdfbench dbname=postgres sslmode=disable gssencmode=disable",
        folder);
}

static bool wait_until_ready(pid_t server, const char *conninfo, const char *log, Error *error) {
    const double deadline = clock_seconds() + START_SECONDS;
    bool ended = false;
    while (!(ended = process_has_ended(server, NULL)) && clock_seconds() < deadline) {
        if (PQping(conninfo) == PQPING_OK)
            return true;
        clock_sleep(0.01);
    }
    if (!ended)
        process_stop(server, SIGQUIT);
    Buffer text = {0};
    file_read(log, &text, error);
    error_set(error, "PostgreSQL did not start: %s",
              buffer_text(&text) + text.length - MIN(text.length, QUOTED_LOG));
    buffer_free(&text);
    return false;
}

pid_t cluster_start(const char *folder, const char *conninfo, Error *error) {
    Arena arena = {0};
    char *postgres = program_path("postgres");
    const Program program = {
        (const char *[]){
            postgres, "-D", "data", "--port=5432", "--listen_addresses=", "--cluster_name=rdfbench",
            arena_printf(&arena, "--unix_socket_directories=\"%s\"", folder),
            "--unix_socket_permissions=0700",
            arena_printf(&arena, "--shared_buffers=%dMB", ENGINE_MEMORY_MIB), "--wal_level=minimal",
            "--max_wal_senders=0", "--full_page_writes=off", "--autovacuum=off",
            "--checkpoint_timeout=1d", "--max_wal_size=8GB", "--max_connections=100",
            "--max_locks_per_transaction=1024", "--dynamic_shared_memory_type=mmap", NULL},
        .folder = folder, .log = arena_printf(&arena, "%s/server.log", folder),
        .unprivileged = true, .stop_signal = SIGQUIT};
    pid_t server = process_start(&program, error);
    if (server > 0 && !wait_until_ready(server, conninfo, program.log, error))
        server = -1;
    free(postgres);
    arena_free(&arena);
    return server;
}

void cluster_stop(pid_t server) {
    if (server > 0)
        process_stop(server, SIGINT);
}
