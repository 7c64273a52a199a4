/* The query templates. docs/queries.md gives their exact meaning. */
#pragma once

#include "datasets/analysis/path_set.h"
#include "datasets/spelling.h"
#include "workloads/query.h"

typedef struct {
    const char *terms[LONGEST_PATH + 2];
    size_t count;
    uint32_t steps; /* the N of the -at templates */
} Arguments;

/* How arguments are drawn from the data; see arguments.c. */
typedef enum {
    DRAW_NOTHING,
    DRAW_END,
    DRAW_GENERATIONS,
    DRAW_PAIR,
    DRAW_CLASS,
    DRAW_PREDICATE,
    DRAW_VALUE,
    DRAW_RANGE,
    DRAW_CLASS_AND_PREDICATE,
    DRAW_SUBJECT,
    DRAW_SUBJECT_AND_PREDICATE,
    DRAW_PATH,
    DRAW_PATH_FROM,
    DRAW_REACHABLE,
    /* These add a hierarchy's predicates; see ontology_draws.c. */
    DRAW_TERM,
    DRAW_TWO_TERMS,
    DRAW_ANNOTATED_TERM,
    DRAW_GENE,
} Draw;

typedef struct Template Template;
struct Template {
    const char *name;
    const char *signature; /* N is a number; a final "..." repeats the name before it */
    const char *family;
    void (*build)(Query *query, const Template *template, const Arguments *arguments);
    const char *predicate; /* for the shapes that several templates share */
    bool down;             /* the argument is the object, and the rows are subjects */
    Draw draw;
    const char *summary;
};

extern const Template templates[];
extern const size_t template_count;

const Template *template_named(const char *name);
/* Always false. */
bool template_report_unknown(const char *name, Error *error);
bool template_is_variadic(const Template *template);
/* Its number of arguments. */
void template_arity(const Template *template, size_t *least, size_t *most);
/* The columns of its rows; 0 if it answers yes or no. */
size_t template_width(const Template *template);
/* Copies the arguments. */
Query template_query(const Template *template, const Arguments *arguments);
/* Reads `TEMPLATE ARG...`, up to the end or a comment. */
bool template_parse(const char *line, const Scope *scope, Query *query, Error *error);
