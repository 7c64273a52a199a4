/* Runs queries on one backend in this process, for `query` and `convert`. */
#pragma once

#include "harness/cli/command.h"
#include "workloads/results.h"

typedef struct {
    const Query *items;
    size_t count;
    /* Given each answer as lines in its own or in byte order, or with --explain the plan's lines.
     */
    void (*show)(const Settings *settings, const Query *query, const Strings *lines);
} DirectQueries;

bool direct_results_format(const Settings *settings, ResultsFormat *format, Error *error);
/* Checks the name in settings->backends before any data is read. */
bool direct_check_backend(const Settings *settings, Error *error);
/* On settings->backends, or on the reference. A wrong answer is shown too, and is a finding. */
Outcome direct_run(const Settings *settings, const Graph *graph, DirectQueries queries,
                   Error *error);
