/* What the steps of benchmarking one graph share. */
#pragma once

#include "harness/measure/bench.h"

typedef struct {
    Worker worker;
    Load load; /* how it went this time. A resumed run keeps the first measurement of that. */
    bool warned;
} Contender;

typedef struct {
    const Bench *bench;
    Run *run;
    Measured *measured;
    const Graph *graph;
    Answer *expected[2];   /* with blank nodes as they are, and as one */
    Contender *contenders; /* for each of the bench's specs */
} Session;

/* NULL until the run has one. */
Load *session_recorded(const Session *session, const Contender *contender);
/* The reason to give for whatever cannot be measured, since its load failed. */
const char *contender_excuse(Contender *contender);
/* Whatever is asked next is answered by a new process. */
void session_stop_executors(const Session *session);
