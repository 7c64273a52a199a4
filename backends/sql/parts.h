/* How a layout describes its tables: "these rows are triples, with this column as the subject and
 * this constant as the predicate". From such parts alone the planner can answer any query. */
#pragma once

#include "base/interner.h"

enum { SUBJECT, PREDICATE, OBJECT, PLACES };

/* A table that gives ids their terms: (id, term), or if `split`, (id, nsid, lpart) beside a table
 * namespace (id, uri). */
typedef struct {
    const char *table;
    bool split;
    bool whole; /* it has every term of the graph, and the literals' ids follow their order */
} TermTable;

/* A column of terms, a column of ids, or one term for the whole part. */
typedef struct {
    const char *column;
    const TermTable *coding;
    const char *term;
    bool is_indexed; /* an index finds its values, at least for one predicate; store_part sets it */
} Field;

typedef enum { OBJECTS_ANY, OBJECTS_LITERAL, OBJECTS_RESOURCE } Objects;

/* Each triple is in exactly one part. A part that fixes its object also fixes its predicate. */
typedef struct {
    const char *from;    /* a table, or a subquery in brackets */
    const char *present; /* only the rows in which this column is not NULL, if given */
    Field s, p, o;
    Objects objects;
    bool repeats;               /* a triple may have several rows */
    const char *const *lacking; /* predicates that its column never holds, up to a NULL; or NULL */
    uint32_t group; /* of its table, if the engine keeps that in a file; store_part sets it */
} Part;

/* A zeroed one is ready. */
typedef struct {
    ARRAY(Part) all;
    Interner keys; /* of `lists`: what their parts fix */
    ARRAY(Ids) lists;
} Parts;

/* A place has one term, any term of a set, or if both are NULL any term at all. */
typedef struct {
    const char *terms[PLACES];
    const Interner *among[PLACES];
    Objects objects;
} PartSearch;

void parts_add(Parts *parts, Part part);
/* Adds the numbers of the parts that can hold such triples. */
void parts_find(const Parts *parts, const PartSearch *search, Ids *found);
/* Does any part that can hold `predicate`, or any at all for NULL, fix the term at `place`? */
bool parts_fix(const Parts *parts, const char *predicate, size_t place);
void parts_free(Parts *parts);

static inline const Field *part_field(const Part *part, size_t place) {
    return place == SUBJECT ? &part->s : place == PREDICATE ? &part->p : &part->o;
}

static inline Field field_text(const char *column) {
    return (Field){.column = column};
}

static inline Field field_id(const char *column, const TermTable *coding) {
    return (Field){.column = column, .coding = coding};
}

static inline Field field_fixed(const char *term) {
    return (Field){.term = term};
}
