/* The Namespace table, by which RSSDB and RDFS2RDB store a name as a number and a local part. */
#pragma once

#include "backends/sql/store.h"

typedef struct {
    Value nsid, lpart;
} SplitTerm;

SplitTerm namespaces_split(Interner *namespaces, Text term);
/* Frees `namespaces`. */
void namespaces_write(Store *store, Interner *namespaces);
