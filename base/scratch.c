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

/* It makes the folder itself, once it is out of reach, so that no kill can leave one behind. */
static _Noreturn void be_janitor(const ScratchPlan *plan, pid_t owner, int lifeline, int report) {
    detach(plan->last_job && !plan->keep);
    const bool made = mkdtemp(scratch.path);
    const int cause = errno;
    if (made)
        chmod(scratch.path, 0711); /* a server may run as another user, in a folder of its own */
    const ssize_t told = made ? write(report, scratch.path, strlen(scratch.path)) : 0;
    (void)told; /* it fails only if the owner is gone, which the lifeline says too */
    close(report);
    if (!made)
        _exit(cause);
    wait_for_all(lifeline, owner);
    if (plan->last_job && !plan->keep)
        plan->last_job(plan->context, scratch.path);
    if (!plan->keep)
        folder_remove(scratch.path);
    _exit(EXIT_SUCCESS);
}

/* Sets errno if there is no folder. */
static bool learn_path(pid_t janitor, int report) {
    const size_t length = strlen(scratch.path);
    if (read(report, scratch.path, length) == (ssize_t)length)
        return true;
    int status = 0;
    waitpid(janitor, &status, 0);
    errno = WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
    return false;
}

const char *scratch_open(const ScratchPlan *plan, Error *error) {
    char parent[PATH_MAX];
    int ends[2], report[2];
    if (!realpath(plan->parent, parent) || pipe(ends) != 0 || pipe(report) != 0) {
        error_set(error, "cannot use the temporary folder %s: %s", plan->parent, strerror(errno));
        return NULL;
    }
    snprintf(scratch.path, sizeof scratch.path, "%.4000s/rdfbench-XXXXXX", parent);
    sigset_t all, before;
    sigfillset(&all);
    fflush(NULL);
    sigprocmask(SIG_SETMASK, &all, &before);
    const pid_t owner = getpid(), janitor = fork();
    if (janitor == 0) {
        close(ends[1]);
        close(report[0]);
        be_janitor(plan, owner, ends[0], report[1]);
    }
    close(report[1]);
    const bool made = janitor > 0 && learn_path(janitor, report[0]);
    if (made) {
        scratch.lifeline = ends[1];
        scratch.owner = owner;
        scratch.janitor = janitor;
    } else {
        error_set(error, "cannot create a temporary folder in %s: %s (set TMPDIR to another)",
                  parent, strerror(errno));
        close(ends[1]);
    }
    close(ends[0]);
    close(report[0]);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return made ? scratch.path : NULL;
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
