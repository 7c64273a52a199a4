/* Divides a query between the engine and the client. The engine gets the largest parts that it can
 * do exactly, and the same ones on every layout. */
#pragma once

#include "workloads/scope.h"

typedef struct {
    const Node *node;
    Slots columns;
    Needs needs;
    uint64_t limit; /* 0 for none */
} EnginePart;

typedef struct {
    ARRAY(EnginePart) parts;
    const Node *client; /* fetches the parts; NULL if the one part is the answer */
    bool types_apart;   /* each pattern that may match rdf:type is a part by itself */
} Split;

Split split_query(Arena *arena, const Query *query, bool types_apart);
/* Adds the names of the client's operators, with ", " between them. */
void split_name_operators(const Split *split, Buffer *out);
