/* The state of drawing a template's arguments from the data. */
#pragma once

#include "base/random.h"
#include "workloads/templates.h"

typedef ARRAY(Arguments) Candidates; /* their terms point into the graph */

typedef struct {
    const Graph *graph;
    const Template *template;
    Random random;
    size_t samples;
    bool is_typical; /* the extremes get no more than their chance */
} Drawing;
