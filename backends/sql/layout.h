/* A storage scheme. docs/architecture.md shows how to add one. */
#pragma once

#include "backends/sql/writer.h"

/* A question about the nodes at one end of a walk. */
typedef struct {
    const char *start; /* NULL: anywhere */
    const char *goal;  /* if set, only whether this node is among them matters */
    const Step *steps; /* from the start */
    size_t step_count;
    uint32_t least, most; /* rounds: N and N, or 1 and ENDLESS */
    bool as_text;         /* the nodes go straight to the client */
} Walk;

/* A SELECT with the column `node`. */
typedef struct {
    const char *sql;
    const TermTable *coding; /* NULL for terms */
    bool distinct;
} NodeSet;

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
    /* Where the layout has something better than joins and recursion: sets `set` to the nodes
     * after some leading steps, and returns how many. For repeated steps that is all or none. */
    size_t (*walk)(SqlWriter *writer, const Walk *walk, NodeSet *set);
    /* The SQL of a whole query, or NULL. */
    const char *(*whole_query)(SqlWriter *writer, const Query *query);
};

extern const BackendType sql_backend;

/* The predicate of a step that has only one, or NO_ID. */
TermId step_predicate(const Graph *graph, Step step);
/* How many leading steps of a path from anywhere run forwards through G, up to `bound`. */
size_t walk_indexable_steps(const Graph *graph, const Walk *walk, size_t bound);
