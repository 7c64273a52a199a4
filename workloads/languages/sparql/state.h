/* What the parts of the SPARQL parser share. */
#pragma once

#include "workloads/languages/pattern.h"

/* The variables of one SELECT, by name. */
typedef struct {
    Interner names;
    Slots slots;
} Names;

typedef struct Sparql Sparql;
struct Sparql {
    Pattern pattern;
    Scanner *scanner;
    Query *query;
    Arena *arena;
    bool hierarchies;
    Names *names;
    Node *group; /* collects the aggregates; NULL where none may stand */
    size_t operators;

    Interner declared; /* prefixes */
    Names blanks;
    Ids blank_homes; /* the basic pattern in which each label stands */
    uint32_t basic_pattern, basic_patterns;

    /* The grammar's two ways back up, so that its files depend on each other in one direction. */
    bool (*read_group)(Sparql *sparql, Node **group);
    bool (*read_subquery)(Sparql *sparql, Node **rows);
};

bool sparql_at_variable(Sparql *sparql);
bool sparql_variable(Sparql *sparql, Slot *slot);
Slot sparql_variable_named(Sparql *sparql, Names *names, Text name);
const char *sparql_name_of(const Sparql *sparql, Slot variable);
bool sparql_at_iri(Sparql *sparql);
bool sparql_at_term(Sparql *sparql);
/* An IRI, a literal, a number or a boolean. */
bool sparql_term(Sparql *sparql, Slot *term);
bool sparql_expect_keyword(Sparql *sparql, const char *keyword);
/* Reports what stands ahead, by name if it is a part of SPARQL that is left out. Always false. */
bool sparql_unexpected(Sparql *sparql, const char *expected);
