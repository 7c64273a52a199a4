/* All that the planner knows of a store. The graph is not in it. */
#pragma once

#include "backends/engines/engine.h"
#include "backends/sql/parts.h"
#include "backends/sql/statistics.h"

typedef struct Catalog Catalog;
typedef struct SqlWriter SqlWriter;

/* A question about the nodes at the far end of a route. */
typedef struct {
    const char *start; /* NULL: anywhere, unless it is anchored */
    const char *goal;  /* if set, only whether this node is among them matters */
    Route route;       /* from the start */
    bool as_text;      /* the nodes go straight to the client */
    /* A closure may start from a set of nodes instead: */
    bool is_anchored;
    bool keeps_origin;   /* its rows are pairs, of one of those and a node that it reaches */
    const char *anchors; /* for `write`: what stands after FROM, with the column c1 in its coding */
} Walk;

/* What a layout has that is better than joins and recursion, for a walk or its leading steps. */
typedef struct {
    const char *name;
    size_t steps; /* of a route with several rounds, all */
    const TermTable *coding;
    bool distinct;
    /* A SELECT with the column `node`, and `origin` before it if that is kept. The walk has only
     * those steps. */
    const char *(*write)(SqlWriter *writer, const Walk *walk, const void *detail);
    const void *detail;
    const TermTable *ids; /* if set, it gives these ids or else terms, whichever `as_text` asks */
} Shortcut;

/* The walk has at least one round. False if the layout has nothing for it. */
typedef bool (*ShortcutFinder)(const Catalog *catalog, const Walk *walk, Shortcut *shortcut);

struct Catalog {
    const Engine *engine;
    Parts parts;
    StoreStatistics statistics;
    uint32_t group_count; /* of those that are files */
    size_t most_groups;   /* that one statement can read */
    PathPlan path_plan;   /* PLAN_DEFAULT leaves the choice to the planner */
    bool as_published;    /* joins stand as they are written, and DISTINCT is never left out */
    ShortcutFinder find_shortcut; /* may be NULL */
    const void *own;              /* the layout's */
};

/* The predicate of a step that has only one; otherwise "". */
static inline const char *step_predicate(Step step) {
    return step.count == 1 ? step.predicates[0] : "";
}

static inline Counts step_counts(const Catalog *catalog, Step step) {
    return statistics_counts(&catalog->statistics, step_predicate(step));
}

static inline bool catalog_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    return catalog->find_shortcut && catalog->find_shortcut(catalog, walk, shortcut);
}
