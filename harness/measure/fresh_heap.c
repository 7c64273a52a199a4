#include "harness/measure/fresh_heap.h"

#include "base/memory.h"

#include <pthread.h>
#include <signal.h>

enum { WARM_BYTES = 2 << 20, PAGE_BYTES = 4096 };

typedef struct {
    int (*body)(void *context);
    void *context;
    sigset_t blocked;
    int result;
} Call;

static void warm_the_heap(void) {
    memory_keep_freed();
    char *block = malloc(WARM_BYTES);
    for (size_t at = 0; block && at < WARM_BYTES; at += PAGE_BYTES)
        ((volatile char *)block)[at] = 0;
    free(block);
}

static void *make_call(void *context) {
    Call *call = context;
    pthread_sigmask(SIG_SETMASK, &call->blocked, NULL);
    warm_the_heap();
    call->result = call->body(call->context);
    return NULL;
}

/* The C library gives a new thread a new arena. Signals go to that thread, so that a handler still
 * interrupts the body. */
int fresh_heap_call(int (*body)(void *context), void *context) {
    Call call = {.body = body, .context = context};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &call.blocked);
    pthread_t thread;
    if (pthread_create(&thread, NULL, make_call, &call) == 0)
        pthread_join(thread, NULL);
    else
        make_call(&call);
    return call.result;
}
