#include "backends/sql/print/writer.h"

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
        ARENA_PUSH(writer->arena, writer->arguments, (Argument){.term = term});
    return sql(writer, "$%zu", index + 1);
}

const char *sql_bind_steps(SqlWriter *writer, Speller spell, Route route) {
    ARENA_PUSH(writer->arena, writer->arguments, (Argument){.spell = spell, .route = route});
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

const char *sql_of(SqlWriter *writer, SqlValue value) {
    return value.term ? sql_bind(writer, value.term) : value.sql;
}

const char *select_from(SqlWriter *writer, Select *select, const char *table, bool in_order) {
    const char *alias = sql_alias(writer);
    const bool is_spelled_out = select->has_left_join && !in_order && select->from.length;
    buffer_separate(&select->from, in_order ? " CROSS JOIN " : is_spelled_out ? " JOIN " : ", ");
    buffer_printf(&select->from, "%s AS %s%s", table, alias, is_spelled_out ? " ON TRUE" : "");
    return alias;
}

SqlValue select_value(const Select *select, Slot slot) {
    for (size_t i = select->variables.count; !slot.term && i-- > 0;)
        if (select->variables.items[i].variable == slot.variable)
            return select->variables.items[i].value;
    return select->outer ? select_value(select->outer, slot) : (SqlValue){.term = slot.term};
}

void select_bind(SqlWriter *writer, Select *select, uint32_t variable, SqlValue value) {
    ARENA_PUSH(writer->arena, select->variables, (SqlVariable){variable, value});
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

const char *select_recode(SqlWriter *writer, Select *select, SqlValue value,
                          const TermTable *coding, bool in_order) {
    if (value.term)
        return sql_encode(writer, value.term, coding);
    if (!value.sql)
        return coding ? "CAST(NULL AS INTEGER)" : "CAST(NULL AS TEXT)";
    if (value.coding == coding)
        return value.sql;
    if (value.nullable || select->is_on)
        return sql_look_up(writer, value, coding);
    const char *term = value.sql, *id = NULL;
    if (value.coding) {
        term = join_term(writer, select, value.coding, in_order, &id);
        select_where(select, "%s = %s", id, value.sql);
    }
    if (!coding)
        return term;
    /* Only a whole term can be looked up by index, so the engine chooses where a split one goes. */
    const char *other = join_term(writer, select, coding, in_order && !coding->split, &id);
    select_where(select, "%s = %s", other, term);
    return id;
}

const char *sql_look_up(SqlWriter *writer, SqlValue value, const TermTable *coding) {
    Select lookup = {0};
    value.nullable = false;
    const char *found = select_recode(writer, &lookup, value, coding, true);
    return sql(writer, "(%s)", select_finish(writer, &lookup, false, found));
}

void select_equal(SqlWriter *writer, Select *select, SqlValue a, SqlValue b, bool in_order) {
    const TermTable *coding = a.term ? b.coding : b.term || a.coding == b.coding ? a.coding : NULL;
    const char *first = select_recode(writer, select, a, coding, in_order);
    const char *second = select_recode(writer, select, b, coding, in_order);
    const bool swaps = text_starts(first, "ANY ("); /* which may only stand on the right */
    select_where(select, "%s = %s", swaps ? second : first, swaps ? first : second);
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
