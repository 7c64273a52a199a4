/* Waits that a server asks for, and a clock that stands still during them. */
#pragma once

/* A zeroed one is ready. */
typedef struct {
    double seconds; /* all that was taken off the clock so far */
    /* Told beforehand how much more that will be; may be NULL. */
    void (*announce)(void *context, double seconds);
    void *context;
} Pauses;

/* Both take NULL too. */
double pauses_clock(const Pauses *pauses);
/* Sleeps. The pause is taken to have begun at `since` of clock_seconds, with the refused attempt.
 */
void pauses_wait(Pauses *pauses, double since, double seconds);
