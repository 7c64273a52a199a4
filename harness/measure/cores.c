#include "harness/measure/cores.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"

#include <math.h>

enum { MOST_TRIED = 4, TIMINGS = 3 };
#define CLEAR_DIFFERENCE 1.15

double cores_time_yardstick(void) {
    uint32_t numbers[512];
    Random random = {random_unique()};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = (uint32_t)random_next(&random);
    const double start = clock_seconds();
    qsort(numbers, COUNT_OF(numbers), sizeof *numbers, ids_compare);
    return clock_seconds() - start;
}

Cores cores_of_thread(void) {
    Cores cores;
    cores.may_choose = sched_getaffinity(0, sizeof cores.allowed, &cores.allowed) == 0 &&
                       CPU_COUNT(&cores.allowed) > 1;
    return cores;
}

static bool move_to(size_t core) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(core, &one);
    return sched_setaffinity(0, sizeof one, &one) == 0;
}

static double least_yardstick(void) {
    double least = INFINITY;
    for (size_t i = 0; i < TIMINGS; i++)
        least = fmin(least, cores_time_yardstick());
    return least;
}

void cores_take_quickest(const Cores *cores) {
    if (!cores->may_choose)
        return;
    const size_t own = (size_t)MAX(sched_getcpu(), 0);
    size_t quickest = own;
    double least = INFINITY, most = 0;
    for (size_t step = 0, tried = 0; step < CPU_SETSIZE && tried < MOST_TRIED; step++) {
        const size_t core = (own + step) % CPU_SETSIZE;
        if (!CPU_ISSET(core, &cores->allowed) || !move_to(core))
            continue;
        const double seconds = least_yardstick();
        quickest = seconds < least ? core : quickest;
        least = MIN(least, seconds);
        most = MAX(most, seconds);
        tried++;
    }
    const bool differ = most > least * CLEAR_DIFFERENCE;
    move_to(differ ? quickest : own);
    if (!differ)
        sched_setaffinity(0, sizeof cores->allowed, &cores->allowed);
}

void cores_give_up(Cores *cores) {
    if (cores->may_choose)
        sched_setaffinity(0, sizeof cores->allowed, &cores->allowed);
    cores->may_choose = false;
}
