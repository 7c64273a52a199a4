/* The graphs of a run: the data itself, or with --part and --sizes, subsets of it. */
#pragma once

#include "base/statistics.h"
#include "harness/cli/command.h"

typedef struct {
    char *name;
    const Graph *graph;
    Graph own; /* if it is a subset */
} Stage;

typedef struct {
    const Settings *settings;
    const Dataset *dataset;
    const Graph *whole;
    Graph part;
    Ids sizes; /* in triples, ascending; empty without --sizes */
} Sweep;

/* Catches bad values before the data is read. */
bool sweep_check(const Settings *settings, Error *error);
/* The sweep must stay where it is until it is freed. */
void sweep_open(Sweep *sweep, const Settings *settings, const Dataset *dataset);
size_t sweep_count(const Sweep *sweep);
void sweep_stage(const Sweep *sweep, size_t index, Stage *stage);
void stage_free(Stage *stage);
void sweep_free(Sweep *sweep);
