/* What the layouts share that index hierarchies on top of id_triples: which ones there are, and
 * which of them a walk goes along. */
#pragma once

#include "backends/sql/layout.h"

typedef struct {
    const char *name; /* class, property, hierarchy_1, ... */
    Ids predicates;   /* of the graph; none if it has no such statement */
    const char **terms;
    const void *index[2]; /* the layout's, upwards and downwards; NULL leaves it to recursion */
} IndexedHierarchy;

typedef ARRAY(IndexedHierarchy) IndexedHierarchies;

/* They belong to the store's arena. Its facts get the predicates of each that has a number. */
IndexedHierarchies hierarchy_index_list(Store *store);
/* The index for a closure from given nodes, or NULL. */
const void *hierarchy_index_find(const IndexedHierarchies *hierarchies, const Catalog *catalog,
                                 const Walk *walk);

/* Where a shortcut's walks start, as the first table of its SELECT. */
typedef struct {
    const char *from, *id;
    const char *column; /* `origin` and a comma, or empty */
} Origin;

Origin hierarchy_index_origin(SqlWriter *writer, const Walk *walk);
