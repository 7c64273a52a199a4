/* Tables that several layouts have. Each function fills one, and registers it as a part. */
#pragma once

#include "backends/sql/store.h"

/* triple (subject, predicate, object), with terms inline and covering indexes. `lacking` lists
 * predicates to leave out, up to a NULL, and must outlive the store; it may be NULL. */
void tables_write_triples(Store *store, const char *const *lacking);
/* The statements of one predicate in two columns, indexed both ways. */
void tables_write_pairs(Store *store, const char *name, const char *predicate, Field s, Field o,
                        Objects objects);

/* The papers give a property one domain and one range. With more, it gets more rows. */
typedef struct {
    TermId domain, range; /* either may be NO_ID */
} Signature;

/* The nth of each; false if the property has neither. */
bool signature_at(const Graph *graph, TermId property, size_t nth, Signature *signature);
/* For a table with the columns `domain` and `range`. */
void signature_add_parts(Store *store, const char *table, Field property, const TermTable *coding,
                         bool repeats);

static inline Value field_value(const Store *store, Field field, TermId id) {
    return field.coding ? id_value(id) : term_value(store, id);
}

static inline const char *field_type(Field field) {
    return field.coding ? "INTEGER" : "TEXT";
}
