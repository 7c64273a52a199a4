#include "base/process.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_CHILDREN = 512, CANNOT_RUN = 127, QUOTED_OUTPUT = 400 };

/* File-level, because a signal handler has to reach it. */
static volatile struct {
    pid_t pid;
    int stop_signal;
    bool stops_group;
} children[MOST_CHILDREN];

static void replace_child(pid_t old, pid_t pid, int stop_signal) {
    for (size_t i = 0; i < MOST_CHILDREN; i++)
        if (children[i].pid == old) {
            children[i].stop_signal = stop_signal;
            children[i].stops_group = false;
            children[i].pid = pid;
            return;
        }
}

static void die_with(pid_t parent, int stop_signal) {
    prctl(PR_SET_PDEATHSIG, stop_signal);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
}

pid_t process_fork(int (*body)(void *context), void *context, int stop_signal, Error *error) {
    const pid_t parent = getpid();
    sigset_t all, before;
    sigfillset(&all);
    fflush(NULL);
    sigprocmask(SIG_SETMASK, &all, &before); /* until both sides know who they are */
    const pid_t pid = fork();
    if (pid == 0) {
        for (size_t i = 0; i < MOST_CHILDREN; i++)
            children[i].pid = 0;
        signal(SIGTERM, SIG_DFL);
        signal(SIGINT, SIG_IGN); /* the parent answers Ctrl-C for all */
        signal(SIGHUP, SIG_IGN);
        die_with(parent, stop_signal);
        sigprocmask(SIG_SETMASK, &before, NULL);
        _exit(body(context));
    }
    if (pid < 0)
        error_set(error, "cannot start a process: %s", strerror(errno));
    else
        replace_child(0, pid, stop_signal);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return pid;
}

typedef struct {
    const Program *program;
    int output;
} Launch;

static int stop_signal_of(const Program *program) {
    return program->stop_signal ? program->stop_signal : SIGKILL;
}

static bool drop_privileges(const Program *program) {
    if (!program->unprivileged || geteuid() != 0)
        return true;
    const pid_t parent = getppid();
    const struct passwd *user = getpwnam("nobody");
    if (!user || setgroups(0, NULL) != 0 || setgid(user->pw_gid) != 0 || setuid(user->pw_uid) != 0)
        return false;
    die_with(parent, stop_signal_of(program)); /* changing the user cleared it */
    return true;
}

static int launch(void *context) {
    const Launch *what = context;
    const Program *program = what->program;
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(what->output, STDOUT_FILENO);
    dup2(what->output, STDERR_FILENO);
    setpgid(0, 0);
    signal(SIGPIPE, SIG_DFL);
    if ((!program->folder || chdir(program->folder) == 0) && drop_privileges(program))
        execvp(program->arguments[0], (char *const *)program->arguments);
    dprintf(STDERR_FILENO, "cannot run it: %s\n", strerror(errno));
    return CANNOT_RUN;
}

static pid_t fork_program(const Program *program, int output, Error *error) {
    const pid_t pid =
        process_fork(launch, &(Launch){program, output}, stop_signal_of(program), error);
    for (size_t i = 0; i < MOST_CHILDREN; i++)
        if (children[i].pid == pid)
            children[i].stops_group = program->stops_group;
    return pid;
}

pid_t process_start(const Program *program, Error *error) {
    const char *log = program->log ? program->log : "/dev/null";
    const int output = open(log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    if (output < 0) {
        error_set(error, "cannot write %s: %s", log, strerror(errno));
        return -1;
    }
    const pid_t pid = fork_program(program, output, error);
    close(output);
    return pid;
}

bool process_run(const Program *program, Buffer *output, Error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(error, "cannot run %s: %s", program->arguments[0], strerror(errno));
    const pid_t pid = fork_program(program, ends[1], error);
    close(ends[1]);
    Buffer text = {0};
    char chunk[4096];
    for (ssize_t got; (got = read(ends[0], chunk, sizeof chunk)) > 0;)
        buffer_add(&text, chunk, (size_t)got);
    close(ends[0]);
    const int status = pid < 0 ? -1 : process_wait(pid);
    if (pid > 0 && status != 0) {
        process_describe_end(status, error);
        error_set(error, "%s %s: %s", program->arguments[0], error->message,
                  buffer_text(&text) + text.length - MIN(text.length, QUOTED_OUTPUT));
    }
    if (output)
        buffer_add(output, text.data, text.length);
    buffer_free(&text);
    return status == 0;
}

int process_wait(pid_t pid) {
    int status = 0;
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
    }
    replace_child(pid, 0, 0);
    return status;
}

int process_stop(pid_t pid, int signal_number) {
    kill(pid, signal_number);
    return process_wait(pid);
}

bool process_has_ended(pid_t pid, int *status) {
    if (waitpid(pid, status, WNOHANG) == 0)
        return false;
    replace_child(pid, 0, 0);
    return true;
}

void process_stop_all(void) {
    for (size_t i = 0; i < MOST_CHILDREN; i++)
        if (children[i].pid > 0 &&
            (!children[i].stops_group || kill(-children[i].pid, children[i].stop_signal) != 0))
            kill(children[i].pid, children[i].stop_signal);
}

void process_describe_end(int status, Error *error) {
    if (!WIFSIGNALED(status))
        error_set(error, "exited with code %d", WEXITSTATUS(status));
    else
        error_set(error, "was killed by signal %d (%s)%s", WTERMSIG(status),
                  strsignal(WTERMSIG(status)),
                  WTERMSIG(status) == SIGKILL ? ", which often means that memory ran out" : "");
}

bool process_on_path(const char *name) {
    const char *path = getenv("PATH");
    Strings folders = {0};
    strings_split(&folders, path ? path : "/usr/bin:/bin", ':');
    bool found = false;
    for (size_t i = 0; !found && i < folders.count; i++) {
        char *candidate = text_printf("%s/%s", folders.items[i], name);
        found = access(candidate, X_OK) == 0;
        free(candidate);
    }
    strings_free(&folders);
    return found;
}

bool process_hand_over(const char *path, Error *error) {
    if (geteuid() != 0)
        return true;
    const struct passwd *user = getpwnam("nobody");
    if (!user)
        return FAIL(error, "there is no user 'nobody' to own %s", path);
    return chown(path, user->pw_uid, user->pw_gid) == 0 ||
           FAIL(error, "cannot give %s to the user 'nobody': %s", path, strerror(errno));
}
