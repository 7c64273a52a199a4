/* Child processes that never outlive their parent, however it ends. Linux only. */
#pragma once

#include "base/buffer.h"

#include <sys/types.h>

/* How a child tells its parent that memory ran out. */
enum { EXIT_OUT_OF_MEMORY = 71 };

/* Runs `body` in a child, whose exit code is what it returns. The child gets `stop_signal` when
 * this process dies or calls process_stop_all. Returns -1 on failure. */
pid_t process_fork(int (*body)(void *context), void *context, int stop_signal, Error *error);

typedef struct {
    const char *const *arguments; /* ends with NULL; no shell is involved */
    const char *folder;           /* to run in, or NULL */
    const char *log;              /* the file for its output, or NULL */
    bool unprivileged;            /* as `nobody`, if we are root */
    int stop_signal;              /* SIGKILL if 0 */
    bool stops_group; /* process_stop_all signals its children too, since it may be a wrapper */
} Program;

pid_t process_start(const Program *program, Error *error);
/* Runs to the end. Its output goes to `output`, if given, and its end into any error. */
bool process_run(const Program *program, Buffer *output, Error *error);
/* Both return the status as waitpid gives it. */
int process_wait(pid_t pid);
int process_stop(pid_t pid, int signal_number);
/* Collects the child if it has ended. `status` may be NULL. */
bool process_has_ended(pid_t pid, int *status);
/* Signals every live child. Safe in a signal handler. */
void process_stop_all(void);
/* Sets, for example, "was killed by signal 11 (Segmentation fault)". */
void process_describe_end(int status, Error *error);
bool process_on_path(const char *name);
/* Makes `path` the property of the user that unprivileged programs run as. */
bool process_hand_over(const char *path, Error *error);
