/* How fast the processor is just now. A core is slower by half while its twin thread is busy, which
 * in a virtual machine lasts for seconds, and seldom strikes two cores at once. */
#pragma once

#include <sched.h>
#include <stdbool.h>

/* The seconds of a fixed piece of work: they tell a slow machine from a slow query. */
double cores_time_yardstick(void);

typedef struct {
    cpu_set_t allowed;
    bool may_choose;
} Cores;

/* Those that the calling thread may run on. */
Cores cores_of_thread(void);
/* Keeps the thread on the quickest of a few, if they differ much. Otherwise it may run on any. */
void cores_take_quickest(const Cores *cores);
/* For good: a thread that has had to wait for its core is better left to the scheduler. */
void cores_give_up(Cores *cores);
