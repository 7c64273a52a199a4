#include "backends/sql/writer.h"

enum { MOST_UNITED = 250 };

const char *sql(SqlWriter *writer, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return arena_take(writer->arena, &text);
}

const char *sql_alias(SqlWriter *writer) {
    return sql(writer, "t%u", ++writer->aliases);
}

const char *sql_bind(SqlWriter *writer, const char *term) {
    size_t index = 0;
    while (index < writer->arguments.count &&
           !(writer->arguments.items[index].term &&
             text_equal(writer->arguments.items[index].term, term)))
        index++;
    if (index == writer->arguments.count)
        ARRAY_PUSH(writer->arguments, (Argument){.term = term});
    return sql(writer, "$%zu", index + 1);
}

const char *sql_bind_steps(SqlWriter *writer, Speller spell, const Step *steps, size_t count) {
    ARRAY_PUSH(writer->arguments, (Argument){.spell = spell, .steps = steps, .step_count = count});
    return sql(writer, "$%zu", writer->arguments.count);
}

const char *sql_encode(SqlWriter *writer, const char *term, const TermTable *coding) {
    if (!coding)
        return sql_bind(writer, term);
    if (!coding->split)
        return sql(writer, "(SELECT id FROM %s WHERE term = %s)", coding->table,
                   sql_bind(writer, term));
    const size_t length = term_namespace_length(text_of(term));
    const char *uri = sql_bind(writer, arena_copy(writer->arena, term, length));
    return sql(
        writer,
        "(SELECT id FROM %s WHERE lpart = %s AND nsid = (SELECT id FROM namespace WHERE uri = %s))",
        coding->table, sql_bind(writer, term + length), uri);
}

const char *sql_of(SqlWriter *writer, Expression expression) {
    return expression.term ? sql_bind(writer, expression.term) : expression.sql;
}

const char *select_from(SqlWriter *writer, Select *select, const char *table, bool in_order) {
    const char *alias = sql_alias(writer);
    buffer_separate(&select->from, in_order ? " CROSS JOIN " : ", ");
    buffer_printf(&select->from, "%s AS %s", table, alias);
    return alias;
}

void select_where(Select *select, const char *format, ...) {
    buffer_separate(&select->where, " AND ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&select->where, format, arguments);
    va_end(arguments);
}

/* Joins a row of the term table, and returns its term. */
static const char *join_term(SqlWriter *writer, Select *select, const TermTable *coding,
                             bool in_order, const char **id) {
    const char *row = select_from(writer, select, coding->table, in_order);
    *id = sql(writer, "%s.id", row);
    if (!coding->split)
        return sql(writer, "%s.term", row);
    const char *space = select_from(writer, select, "namespace", in_order);
    select_where(select, "%s.id = %s.nsid", space, row);
    return sql(writer, "(%s.uri || %s.lpart)", space, row);
}

const char *select_recode(SqlWriter *writer, Select *select, Expression expression,
                          const TermTable *coding, bool in_order) {
    if (expression.term)
        return sql_encode(writer, expression.term, coding);
    if (expression.coding == coding)
        return expression.sql;
    const char *term = expression.sql, *id = NULL;
    if (expression.coding) {
        term = join_term(writer, select, expression.coding, in_order, &id);
        select_where(select, "%s = %s", id, expression.sql);
    }
    if (!coding)
        return term;
    /* Only a whole term can be looked up by index, so the engine chooses where a split one goes. */
    const char *other = join_term(writer, select, coding, in_order && !coding->split, &id);
    select_where(select, "%s = %s", other, term);
    return id;
}

void select_equal(SqlWriter *writer, Select *select, Expression a, Expression b, bool in_order) {
    const TermTable *coding = a.term ? b.coding : b.term || a.coding == b.coding ? a.coding : NULL;
    const char *first = select_recode(writer, select, a, coding, in_order);
    select_where(select, "%s = %s", first, select_recode(writer, select, b, coding, in_order));
}

const char *select_finish(SqlWriter *writer, Select *select, bool distinct, const char *columns) {
    const char *text = sql(writer, "SELECT %s%s%s%s%s%s", distinct ? "DISTINCT " : "", columns,
                           select->from.length ? " FROM " : "", buffer_text(&select->from),
                           select->where.length ? " WHERE " : "", buffer_text(&select->where));
    buffer_free(&select->from);
    buffer_free(&select->where);
    return text;
}

const char *sql_union(SqlWriter *writer, const char *const *selects, size_t count, bool distinct) {
    const size_t group = (count + MOST_UNITED - 1) / MOST_UNITED;
    Buffer text = {0};
    for (size_t i = 0; i < count; i += group) {
        buffer_separate(&text, distinct ? "\nUNION " : "\nUNION ALL ");
        if (group == 1)
            buffer_add_text(&text, selects[i]);
        else
            buffer_printf(&text, "SELECT * FROM (%s) AS %s",
                          sql_union(writer, selects + i, MIN(group, count - i), false),
                          sql_alias(writer));
    }
    return arena_take(writer->arena, &text);
}
