#include "base/scratch.h"

#include "base/files.h"
#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* File-level, because a signal handler has to reach it. */
static struct {
    char path[PATH_MAX];
    volatile pid_t owner, janitor;
    int lifeline;
} scratch;

const char *scratch_parent(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

/* Returns when nobody holds the pipe, or a while after the owner has died without that. */
static void wait_for_all(int lifeline, pid_t owner) {
    enum { PATIENCE_SECONDS = 20 };
    struct pollfd watch = {.fd = lifeline, .events = POLLIN};
    bool closing = false;
    for (int waited = 0; waited < PATIENCE_SECONDS; waited += closing || getppid() != owner) {
        char byte;
        if (poll(&watch, 1, 1000) <= 0)
            continue;
        if (read(lifeline, &byte, 1) <= 0)
            return;
        closing = true;
    }
}

static void detach(bool may_warn) {
    setsid(); /* a signal to the whole process group must not reach the janitor */
    const int nothing = open("/dev/null", O_RDWR);
    for (int fd = STDIN_FILENO; fd <= (may_warn ? STDOUT_FILENO : STDERR_FILENO); fd++)
        dup2(nothing, fd);
}

const char *scratch_open(const ScratchPlan *plan, Error *error) {
    char parent[PATH_MAX];
    int ends[2];
    if (!realpath(plan->parent, parent) || pipe(ends) != 0) {
        error_set(error, "cannot use the temporary folder %s: %s", plan->parent, strerror(errno));
        return NULL;
    }
    snprintf(scratch.path, sizeof scratch.path, "%.4000s/rdfbench-XXXXXX", parent);
    sigset_t all, before;
    sigfillset(&all);
    fflush(NULL);
    sigprocmask(SIG_SETMASK, &all, &before);
    const pid_t owner = getpid();
    const bool made = mkdtemp(scratch.path);
    const pid_t janitor = made ? fork() : -1;
    if (janitor == 0) {
        close(ends[1]);
        detach(plan->last_job && !plan->keep);
        wait_for_all(ends[0], owner);
        if (plan->last_job && !plan->keep)
            plan->last_job(plan->context, scratch.path);
        if (!plan->keep)
            folder_remove(scratch.path);
        _exit(EXIT_SUCCESS);
    }
    if (janitor < 0) {
        error_set(error, "cannot create a temporary folder in %s: %s (set TMPDIR to another)",
                  parent, strerror(errno));
        if (made)
            rmdir(scratch.path);
        close(ends[1]);
    } else {
        chmod(scratch.path, 0711); /* a server may run as another user, in a folder of its own */
        scratch.lifeline = ends[1];
        scratch.owner = owner;
        scratch.janitor = janitor;
    }
    close(ends[0]);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return janitor < 0 ? NULL : scratch.path;
}

void scratch_close(void) {
    process_stop_all();
    if (scratch.owner != getpid())
        return;
    scratch.owner = 0;
    const ssize_t told = write(scratch.lifeline, "", 1);
    (void)told; /* closing it says the same, only without the time limit */
    close(scratch.lifeline);
    while (waitpid(scratch.janitor, NULL, 0) < 0 && errno == EINTR) {
    }
}
