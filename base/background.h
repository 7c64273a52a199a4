/* One piece of work that is done again and again on a second core. Set `work` and `context`, and
 * zero the rest. It is always the same thread, since libraries keep state for each; it takes no
 * signals, and must be freed before the next fork. Without a thread to spare, the caller does it.
 */
#pragma once

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    void (*work)(void *context);
    void *context;

    pthread_t thread;
    sem_t started, done;
    bool is_set_up, has_thread, is_busy;
} Background;

/* It must not be busy. */
void background_start(Background *background);
void background_wait(Background *background);
/* Waits first. */
void background_free(Background *background);

/* Does the work once for each index, some here and some on a second core, in no set order. */
void background_share(size_t count, void (*work)(void *context, size_t index), void *context);
