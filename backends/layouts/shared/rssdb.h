/* What the three RDFSuite layouts share. Classes and properties have ids; data has text. */
#pragma once

#include "backends/sql/store.h"

extern const TermTable rssdb_classes;

/* Class, Property, SubClass, SubProperty and Namespace. */
void rssdb_write_schema(Store *store);
/* The same with the table Type, and with the declarations in Class and Property. */
void rssdb_write_published_schema(Store *store);
/* Is it rdfs:Class or rdf:Property, whose instances are those declarations? */
bool rssdb_declares(const Graph *graph, TermId class);
/* A literal property that is single-valued and not specialized. */
bool rssdb_is_attribute(const Graph *graph, const Predicate *predicate);
/* A (source, target) table for each predicate of G but those that `elsewhere` picks, if given. */
void rssdb_write_properties(Store *store, bool (*elsewhere)(const Graph *, const Predicate *));
