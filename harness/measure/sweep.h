/* The graphs of a run: the data itself, or with --part and --sizes, subsets of it. */
#pragma once

#include "datasets/dataset.h"

typedef struct {
    const char *sizes, *part; /* as the options give them; may be NULL */
    uint64_t seed;
} SweepOptions;

typedef struct {
    char *name;    /* of the data or its part, without the size */
    uint64_t size; /* 0 without --sizes */
    const Graph *graph;
    Graph own; /* if it is a subset */
} Stage;

typedef struct {
    SweepOptions options;
    const Dataset *dataset;
    const Graph *whole;
    Graph part;
    Ids sizes; /* in triples, ascending; empty without --sizes */
} Sweep;

/* Catches bad values before the data is read. */
bool sweep_check(SweepOptions options, Error *error);
/* The sweep must stay where it is until it is freed. */
void sweep_open(Sweep *sweep, SweepOptions options, const Dataset *dataset);
size_t sweep_count(const Sweep *sweep);
void sweep_stage(const Sweep *sweep, size_t index, Stage *stage);
void stage_free(Stage *stage);
void sweep_free(Sweep *sweep);
