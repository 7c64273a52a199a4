#include "base/json.h"
#include "base/process.h"
#include "base/scratch.h"
#include "harness/cli/cli.h"
#include "harness/commands/commands.h"

#include <signal.h>
#include <unistd.h>

static void on_signal(int number) {
    scratch_close();
    signal(number, SIG_DFL);
    raise(number);
}

static pid_t main_process;

/* A child only exits; its parent reports that, as a cell's error. */
static void on_exhaustion(void) {
    static const char message[] = "rdfbench: out of memory; a run keeps what it has measured, and "
                                  "`run --resume` goes on from there\n";
    if (getpid() != main_process)
        _exit(EXIT_OUT_OF_MEMORY);
    const ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    scratch_close();
    _exit(EXIT_BAD_INPUT);
}

static void *allocate_for_json(size_t size) {
    return memory_resize(NULL, size, 1);
}

int main(int count, char **arguments) {
    main_process = getpid();
    memory_on_exhaustion(on_exhaustion);
    json_set_alloc_funcs(allocate_for_json, free);
    struct sigaction action = {.sa_handler = on_signal};
    sigfillset(&action.sa_mask);
    const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction before;
        sigaction(endings[i], NULL, &before);
        if (endings[i] != SIGHUP || before.sa_handler != SIG_IGN) /* as under nohup */
            sigaction(endings[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* a file size limit then reads like a full disk */
    return (int)cli_main(all_commands, count, arguments, NULL);
}
