/* How the planner reads what a `terms` or a `triples` section selects. */
#pragma once

#include "backends/layouts/file/script.h"
#include "backends/sql/parts.h"

typedef struct {
    const ScriptStatement *statement;
    TermId predicate; /* NO_ID unless the section is for each */
    const char *sql;  /* the user's */
    const char *from; /* a table, or a view */
    const char *columns[PLACES];
    size_t width;
    bool is_view;
    /* What the audit found in its rows: */
    bool has_literals, has_resources;
    bool *has_predicate; /* by its place among the graph's; NULL if the section fixes it */
} Reading;

typedef ARRAY(Reading) Readings;

/* Plain columns of one table are read from that, which spares each query the unfolding of a view.
 * Anything else gets a view with this number. */
Reading reading_of(const ScriptStatement *statement, TermId predicate, size_t number, Arena *arena);
const char *reading_view_sql(const Reading *reading, Arena *arena);
/* With commas between them. */
const char *reading_columns(const Reading *reading, Arena *arena);
