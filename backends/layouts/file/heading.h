/* The comment lines that cut a layout's file into sections. */
#pragma once

#include "workloads/templates.h"

typedef enum { ROLE_LOAD, ROLE_INDEX, ROLE_TERMS, ROLE_TRIPLES, ROLE_TEMPLATE, ROLES } Role;

typedef struct {
    Role role;
    bool for_each_predicate;
    const Template *template;
    const char *engine; /* NULL for any */
    size_t line;
} Heading;

extern const char *const role_names[ROLES];

/* `comment` follows the "--". One that is neither a heading nor a likely slip for one succeeds,
 * and leaves `heading` as it is. */
bool heading_read(Text comment, size_t line, Heading *heading, Error *error);
