/* What the three RDFSuite layouts share. Classes and properties have ids; data has text. */
#pragma once

#include "backends/sql/store.h"

extern const TermTable rssdb_classes;

/* Class, Property, SubClass, SubProperty and Namespace. */
void rssdb_write_schema(Store *store);
/* A (source, target) table for each predicate of G but those that `elsewhere` picks, if given. */
void rssdb_write_properties(Store *store, bool (*elsewhere)(const Graph *, const Predicate *));
