#include "backends/layouts/file/reading.h"

#include "backends/layouts/file/sql_text.h"

#include <ctype.h>

/* In lower case, as PostgreSQL's catalogue has it. NULL if the token is no name. */
static const char *name_of(SqlToken token, Arena *arena) {
    if (token.kind != SQL_WORD || char_is_digit(*token.text.data) || sql_token_is(token, "null"))
        return NULL;
    char *name = arena_copy(arena, token.text.data, token.text.length);
    for (char *c = name; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return name;
}

static bool read_plainly(Reading *reading, Arena *arena) {
    const char *at = reading->sql;
    for (size_t i = 0; i < reading->width; i++)
        if (!sql_token_is(sql_token_next(&at), i ? "," : "select") ||
            !(reading->columns[i] = name_of(sql_token_next(&at), arena)))
            return false;
    return sql_token_is(sql_token_next(&at), "from") &&
           (reading->from = name_of(sql_token_next(&at), arena)) &&
           sql_token_next(&at).kind == SQL_END;
}

Reading reading_of(const ScriptStatement *statement, TermId predicate, size_t number,
                   Arena *arena) {
    const bool is_terms = statement->heading.role == ROLE_TERMS;
    Reading view = {statement,
                    predicate,
                    script_sql_for(statement, predicate, arena),
                    arena_printf(arena, "rdfbench_view_%zu", number),
                    {"s", "p", "o"},
                    .width = is_terms || predicate != NO_ID ? 2 : 3,
                    .is_view = true};
    if (view.width == 2) {
        view.columns[0] = is_terms ? "id" : "s";
        view.columns[1] = is_terms ? "term" : "o";
    }
    Reading plain = view;
    plain.is_view = false;
    /* The planner knows a dictionary's columns by these names. */
    return read_plainly(&plain, arena) &&
                   (!is_terms || text_equal(reading_columns(&plain, arena), "id, term"))
               ? plain
               : view;
}

const char *reading_view_sql(const Reading *reading, Arena *arena) {
    return arena_printf(arena, "CREATE VIEW %s (%s) AS %s", reading->from,
                        reading_columns(reading, arena), reading->sql);
}

const char *reading_columns(const Reading *reading, Arena *arena) {
    Buffer list = {0};
    for (size_t i = 0; i < reading->width; i++)
        buffer_printf(&list, "%s%s", i ? ", " : "", reading->columns[i]);
    return arena_take(arena, &list);
}
