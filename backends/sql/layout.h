/* A storage scheme. docs/architecture.md shows how to add one. */
#pragma once

#include "backends/sql/print/writer.h"
#include "backends/sql/store.h"

struct Layout {
    const char *name, *summary;
    PathPlan path_plan; /* as its paper has it */
    /* Errors are kept in the store. */
    void (*load)(Store *store);
    /* Rough bytes on SQLite, with indexes. */
    uint64_t (*estimate)(const Graph *graph, const BackendOptions *options);

    /* The rest may be NULL. */

    /* Refuses, before the load, a graph that passes a limit of the engine. */
    bool (*fits)(const Graph *graph, const Engine *engine, Error *error);
    ShortcutFinder find_shortcut;
    /* The SQL of a whole query, or NULL to leave it to the planner. */
    const char *(*whole_query)(SqlWriter *writer, const Query *query);

    /* Only of a layout that is an SQL file: */
    const char *path, *script;
    void (*stage)(Store *store); /* fills what `load` reads, before its time starts */
    void (*index)(Store *store);
    bool (*audit)(Store *store, Error *error); /* after the times, on a connection as for queries */
};
