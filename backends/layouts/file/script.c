#include "backends/layouts/file/script.h"

#include "backends/layouts/file/sql_text.h"
#include "base/arena_array.h"

typedef struct {
    Script *script;
    const Engine *engine;
    Arena *arena;
    Error *error;
    size_t line;
    Heading heading; /* its line is 0 before the first */
    size_t in_section;
    /* Of the statement that is being read: */
    ScriptStatement statement;
    const char *first, *past;
    SqlToken previous;
    bool creates, in_body; /* a trigger's or a function's, which has semicolons of its own */
} Parser;

static bool is_query(Role role) {
    return role != ROLE_LOAD && role != ROLE_INDEX;
}

static bool fail_at(const Parser *parser, size_t line) {
    return FAIL_AT(parser->error, "%s:%zu", parser->script->path, line);
}

static bool check_arguments(const ScriptStatement *statement, Error *error) {
    const Template *template = statement->heading.template;
    if (!template)
        return !is_query(statement->heading.role) || statement->arguments == 0 ||
               FAIL(error, "only a template has arguments such as $%zu", statement->arguments);
    size_t least, most;
    template_arity(template, &least, &most);
    if (statement->arguments > most || (most > least && statement->arguments < least))
        return FAIL(error, "the arguments go up to $%zu, which does not fit `%s %s`",
                    statement->arguments, template->name, template->signature);
    return true;
}

static bool is_rival(const ScriptStatement *a, const ScriptStatement *b) {
    const Template *template = a->heading.template;
    if (a->heading.role != b->heading.role || template != b->heading.template)
        return false;
    return template ? !template_is_variadic(template) || a->arguments == b->arguments
                    : a->heading.role == ROLE_TERMS;
}

static bool keep(Parser *parser, const ScriptStatement *statement) {
    FOR_STATEMENTS(other, parser->script, statement->heading.role)
    if (is_rival(statement, other))
        return FAIL(parser->error, "line %zu has this section for %s already", other->heading.line,
                    parser->engine->name);
    ARENA_PUSH(parser->arena, parser->script->statements, *statement);
    return true;
}

static bool add_statement(Parser *parser, const ScriptStatement *statement) {
    const Heading *heading = &statement->heading;
    if (heading->line == 0)
        return FAIL(parser->error, "this stands before the first section; start with `-- load`");
    if (parser->in_section++ && is_query(heading->role))
        return FAIL(parser->error, "a `%s` section has one query; start another section for this",
                    role_names[heading->role]);
    if (heading->for_each_predicate && !strstr(statement->sql, EACH_PREDICATE))
        return FAIL(parser->error, "this runs for each predicate, but has no " EACH_PREDICATE);
    return check_arguments(statement, parser->error) &&
           ((heading->engine && !text_equal(heading->engine, parser->engine->name)) ||
            keep(parser, statement));
}

static bool end_statement(Parser *parser) {
    if (!parser->first)
        return true;
    ScriptStatement *statement = &parser->statement;
    statement->sql =
        arena_copy(parser->arena, parser->first, (size_t)(parser->past - parser->first));
    parser->first = NULL;
    return add_statement(parser, statement) || fail_at(parser, statement->line);
}

static bool end_section(Parser *parser) {
    if (!end_statement(parser))
        return false;
    if (parser->in_section || !is_query(parser->heading.role))
        return true;
    error_set(parser->error, "this `%s` section has no query", role_names[parser->heading.role]);
    return fail_at(parser, parser->heading.line);
}

static bool read_comment(Parser *parser, Text comment) {
    Heading heading = {0};
    if (!heading_read(text_from(comment, 2), parser->line, &heading, parser->error))
        return fail_at(parser, parser->line);
    if (heading.line == 0)
        return true;
    const bool ok = end_section(parser);
    parser->heading = heading;
    parser->in_section = 0;
    return ok;
}

static void extend_statement(Parser *parser, SqlToken token) {
    if (!parser->first) {
        parser->statement = (ScriptStatement){parser->heading, .line = parser->line};
        parser->first = token.text.data;
        parser->creates = sql_token_is(token, "create");
        parser->in_body = false;
    }
    parser->in_body |= parser->creates && sql_token_is(token, "begin");
    parser->in_body &= !(sql_token_is(parser->previous, ";") && sql_token_is(token, "end"));
    if (token.kind == SQL_ARGUMENT)
        parser->statement.arguments =
            MAX(parser->statement.arguments, strtoul(token.text.data + 1, NULL, 10));
    parser->past = token.text.data + token.text.length;
    parser->previous = token;
}

static bool read_token(Parser *parser, SqlToken token, bool starts_line) {
    if (token.kind == SQL_UNCLOSED) {
        error_set(parser->error, "this %s is never closed",
                  *token.text.data == '/' ? "comment" : "quote");
        return fail_at(parser, parser->line);
    }
    if (token.kind == SQL_LINE_COMMENT)
        return !starts_line || read_comment(parser, token.text);
    if (sql_token_is(token, ";") && !(parser->first && parser->in_body))
        return end_statement(parser);
    if (token.kind != SQL_SPACE && token.kind != SQL_BLOCK_COMMENT)
        extend_statement(parser, token);
    return true;
}

bool script_parse(const char *path, const char *text, const Engine *engine, Arena *arena,
                  Script *script, Error *error) {
    *script = (Script){.path = path};
    Parser parser = {script, engine, arena, error, .line = 1};
    bool starts_line = true;
    for (SqlToken token; (token = sql_token_at(text)).kind != SQL_END; text += token.text.length) {
        if (!read_token(&parser, token, starts_line))
            return false;
        const size_t breaks = text_count(token.text, '\n');
        parser.line += breaks;
        starts_line = token.kind == SQL_SPACE && (starts_line || breaks);
    }
    return end_section(&parser) &&
           (script_find(script, ROLE_TRIPLES) ||
            FAIL(error, "%s has no `-- triples` section for %s, so no query could be answered",
                 path, engine->name));
}

const ScriptStatement *script_find(const Script *script, Role role) {
    FOR_STATEMENTS(statement, script, role)
    return statement;
    return NULL;
}

const char *script_sql_for(const ScriptStatement *statement, TermId predicate, Arena *arena) {
    Buffer sql = {0};
    const char *at = statement->sql;
    for (const char *mark;
         statement->heading.for_each_predicate && (mark = strstr(at, EACH_PREDICATE));
         at = mark + strlen(EACH_PREDICATE))
        buffer_printf(&sql, "%.*s%u", (int)(mark - at), at, predicate);
    buffer_add_text(&sql, at);
    return arena_take(arena, &sql);
}
