/* What a query or a subquery makes of its pattern: grouping, columns, order and limits. */
#pragma once

#include "workloads/languages/sparql/state.h"

typedef struct {
    Slot variable;
    Expression *value; /* NULL for a plain variable */
    const char *place; /* in the text */
} Selected;

/* A zeroed one selects nothing. */
typedef struct {
    ARRAY(Selected) items;
    const char *star; /* the place of '*' */
    bool distinct, is_reduced, is_nested;
    Node *group;
    Slots columns; /* once it is finished */
} Selection;

/* What follows SELECT. */
bool sparql_read_selection(Sparql *sparql, Selection *selection);
/* Reads what follows the pattern, and replaces that by the selection's rows. */
bool sparql_finish_selection(Sparql *sparql, Selection *selection, Node **rows);
bool sparql_read_subquery(Sparql *sparql, Node **rows);
