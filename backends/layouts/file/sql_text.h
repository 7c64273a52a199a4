/* Just enough of SQL's spelling to find where a statement ends, in SQLite's and PostgreSQL's. */
#pragma once

#include "base/text.h"

typedef enum {
    SQL_END,
    SQL_SPACE,
    SQL_LINE_COMMENT,
    SQL_BLOCK_COMMENT,
    SQL_WORD,
    SQL_QUOTED,
    SQL_ARGUMENT, /* $1 */
    SQL_SIGN,
    SQL_UNCLOSED, /* a quote or a comment */
} SqlTokenKind;

typedef struct {
    SqlTokenKind kind;
    Text text;
} SqlToken;

/* The token that `at` starts with. */
SqlToken sql_token_at(const char *at);
/* The next one that is neither space nor comment. Moves `at` past it. */
SqlToken sql_token_next(const char **at);
/* Ignores ASCII case. */
bool sql_token_is(SqlToken token, const char *text);
