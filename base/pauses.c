#include "base/pauses.h"

#include "base/clock.h"

double pauses_clock(const Pauses *pauses) {
    return clock_seconds() - (pauses ? pauses->seconds : 0);
}

void pauses_wait(Pauses *pauses, double since, double seconds) {
    if (pauses && pauses->announce)
        pauses->announce(pauses->context, clock_seconds() - since + seconds);
    clock_sleep(seconds);
    if (pauses)
        pauses->seconds += clock_seconds() - since;
}
