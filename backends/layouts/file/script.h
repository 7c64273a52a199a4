/* A layout's SQL file, cut into statements by its headings. docs/your-layout.md has the format. */
#pragma once

#include "backends/layouts/file/heading.h"
#include "backends/sql/catalog.h"

#define EACH_PREDICATE "{p}"

typedef struct {
    Heading heading;
    const char *sql;  /* without its semicolon */
    size_t line;      /* of its first word */
    size_t arguments; /* its highest $N */
} ScriptStatement;

typedef struct {
    const char *path;
    ARRAY(ScriptStatement) statements;
} Script;

/* Checks the whole file, and keeps what applies to `engine`. All belongs to the arena. */
bool script_parse(const char *path, const char *text, const Engine *engine, Arena *arena,
                  Script *script, Error *error);
/* The first with that role, or NULL. */
const ScriptStatement *script_find(const Script *script, Role role);
/* Its SQL, with the predicate's id for each {p}. */
const char *script_sql_for(const ScriptStatement *statement, TermId predicate, Arena *arena);

#define FOR_STATEMENTS(statement, script, wanted)                                                  \
    for (const ScriptStatement *(statement) = (script)->statements.items;                          \
         (statement) < (script)->statements.items + (script)->statements.count; (statement)++)     \
        if ((statement)->heading.role == (wanted))
