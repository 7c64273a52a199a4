#include "base/background.h"

#include <signal.h>
#include <stdatomic.h>

static void take(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0) /* a signal came */
        continue;
}

static void *serve(void *context) {
    Background *background = context;
    for (take(&background->started); background->is_busy; take(&background->started)) {
        background->work(background->context);
        sem_post(&background->done);
    }
    return NULL;
}

static void set_up(Background *background) {
    sem_init(&background->started, 0, 0);
    sem_init(&background->done, 0, 0);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    background->has_thread = pthread_create(&background->thread, NULL, serve, background) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    background->is_set_up = true;
}

void background_start(Background *background) {
    if (!background->is_set_up)
        set_up(background);
    background->is_busy = background->has_thread;
    if (background->has_thread)
        sem_post(&background->started);
    else
        background->work(background->context);
}

void background_wait(Background *background) {
    if (background->is_busy)
        take(&background->done);
    background->is_busy = false;
}

void background_free(Background *background) {
    background_wait(background);
    if (background->has_thread) {
        sem_post(&background->started);
        pthread_join(background->thread, NULL);
    }
    if (background->is_set_up) {
        sem_destroy(&background->started);
        sem_destroy(&background->done);
    }
}

typedef struct {
    size_t count;
    void (*work)(void *context, size_t index);
    void *context;
    atomic_size_t next;
} Sharing;

static void take_turns(void *context) {
    Sharing *sharing = context;
    for (size_t index = sharing->next++; index < sharing->count; index = sharing->next++)
        sharing->work(sharing->context, index);
}

void background_share(size_t count, void (*work)(void *context, size_t index), void *context) {
    Sharing sharing = {count, work, context, 0};
    Background second = {.work = take_turns, .context = &sharing};
    if (count > 1)
        background_start(&second);
    take_turns(&sharing);
    background_free(&second);
}
