/* The nodes and edges of OBO Graphs, as triples. An edge waits for the end of its file, since the
 * node that names its relation, or shows its ends to be no terms, may come after it. */
#pragma once

#include "datasets/readers/obo_vocabulary.h"

typedef enum { NODE_UNSEEN, NODE_UNTYPED, NODE_CLASS, NODE_OTHER } NodeKind;

typedef struct {
    const char *predicate;
    Text text;
} NodeText;

typedef struct {
    Text id, type, shorthand; /* empty where the file has none */
    bool merged;
    const NodeText *texts;
    size_t text_count;
} OboNode;

typedef struct {
    NodeKind kind;
    bool linked; /* by an edge that is kept */
    Text shorthand;
} NodeFacts;

typedef struct {
    uint32_t node;
    NodeText said; /* no predicate stands for the node itself */
} WaitingText;

/* Start with {.reader = reader}. */
typedef struct {
    Reader *reader;
    Interner unmapped;
    OboIds obo_ids;
    Interner ids;
    ARRAY(NodeFacts) facts; /* for each of `ids` */
    ARRAY(Triple) edges;    /* of indexes into `ids` */
    ARRAY(WaitingText) untyped;
    Arena arena;
} OboItems;

/* Both add all of the item, or fail and add nothing. */
bool obo_items_add_node(OboItems *items, const OboNode *node, Error *error);
bool obo_items_add_edge(OboItems *items, Text subject, Text relation, Text object, Error *error);
void obo_items_leave_out(OboItems *items, Text name);
/* Adds what had to wait, and the notice of what was left out. */
void obo_items_finish(OboItems *items);
void obo_items_free(OboItems *items);
