#include "backends/sql/print/conditions.h"

/* As in SPARQL, an error is neither true nor false: here it is NULL. */

static const char *text_in(SqlWriter *writer, Select *select, const Expression *expression) {
    if (expression->op == OP_SLOT)
        return select_recode(writer, select, select_value(select, expression->slot), NULL, false);
    return sql(writer, "%s(%s)",
               expression->op == OP_STR    ? "rdf_string"
               : expression->op == OP_LANG ? "rdf_language"
                                           : "rdf_name",
               text_in(writer, select, expression->arguments.items[0]));
}

static SqlValue argument(SqlWriter *writer, Select *select, const Expression *condition,
                         size_t index) {
    const Slot *slot = expression_slot(condition, index);
    return slot ? select_value(select, *slot)
                : (SqlValue){.sql = text_in(writer, select, condition->arguments.items[index])};
}

/* Terms sort as their lexical forms do, so a range of values is a range of terms, or of ids. */
static const char *range_sql(SqlWriter *writer, Select *select, const Expression *between) {
    const SqlValue value = argument(writer, select, between, 0);
    const char *from = sql_bind(writer, expression_slot(between, 1)->term),
               *to = sql_bind(writer, sql(writer, "%s" TERM_PAST_ANNOTATIONS,
                                          expression_slot(between, 2)->term));
    if (value.coding && value.coding->whole) {
        const char *ids =
            sql(writer, "SELECT id FROM %s WHERE term >= %s AND term < %s ORDER BY term",
                value.coding->table, from, to);
        return sql(writer, "%s BETWEEN (%s LIMIT 1) AND (%s DESC LIMIT 1)", value.sql, ids, ids);
    }
    const char *term = select_recode(writer, select, value, NULL, false);
    return sql(writer, "%s >= %s AND %s < %s", term, from, term, to);
}

/* A term that the dictionary lacks is no error, but differs from all. */
static const char *identity_sql(SqlWriter *writer, Select *select, const Expression *condition) {
    const SqlValue first = argument(writer, select, condition, 0),
                   second = argument(writer, select, condition, 1);
    const SqlValue a = first.term ? second : first, b = first.term ? first : second;
    const char *symbol = condition->op == OP_SAME ? "=" : "<>";
    if (a.coding && b.term)
        return sql(writer, "%s %s coalesce(%s, -1)", a.sql, symbol,
                   sql_encode(writer, b.term, a.coding));
    const TermTable *coding = a.coding == b.coding ? a.coding : NULL;
    const char *left = select_recode(writer, select, a, coding, false);
    return sql(writer, "%s %s %s", left, symbol, select_recode(writer, select, b, coding, false));
}

static const char *kind_sql(SqlWriter *writer, Operator op, const char *term) {
    if (op == OP_IS_LITERAL || op == OP_IS_RESOURCE)
        return sql(writer, "%s%s %s '" TERM_PAST_LITERALS "'", term,
                   writer->catalog->engine->text_collation, op == OP_IS_LITERAL ? "<" : ">=");
    return sql(writer, "substr(%s, 1, 1) = '%c'", term, op == OP_IS_IRI ? '<' : '_');
}

static const char *value_sql(SqlWriter *writer, Operator op, const char *a, const char *b) {
    if (op == OP_LESS || op == OP_AT_MOST)
        return sql(writer, "rdf_order(%s, %s) %s 0", a, b, op == OP_LESS ? "<" : "<=");
    return sql(writer, "%s(%s, %s)",
               op == OP_EQUAL      ? "rdf_equal"
               : op == OP_UNEQUAL  ? "NOT rdf_equal"
               : op == OP_CONTAINS ? "rdf_contains"
               : op == OP_STARTS   ? "rdf_starts"
                                   : "rdf_like",
               a, b);
}

static const char *test_sql(SqlWriter *writer, Select *select, const Expression *condition);

static const char *connected_sql(SqlWriter *writer, Select *select, const Expression *condition) {
    const bool is_and = condition->op == OP_AND;
    Buffer text = {0};
    for (size_t i = 0; i < condition->arguments.count; i++) {
        buffer_separate(&text, is_and ? " AND " : " OR ");
        buffer_add_text(&text, test_sql(writer, select, condition->arguments.items[i]));
    }
    return sql(writer, "(%s)",
               text.length ? arena_take(writer->arena, &text)
               : is_and    ? "1 = 1"
                           : "1 = 0");
}

static const char *test_sql(SqlWriter *writer, Select *select, const Expression *condition) {
    const Operator op = condition->op;
    Expression *const *arguments = condition->arguments.items;
    if (op == OP_AND || op == OP_OR)
        return connected_sql(writer, select, condition);
    if (op == OP_NOT)
        return sql(writer, "NOT (%s)", test_sql(writer, select, arguments[0]));
    if (op == OP_BOUND) {
        const SqlValue value = argument(writer, select, condition, 0);
        return sql(writer, "%s IS NOT NULL",
                   select_recode(writer, select, value, value.coding, false));
    }
    if (op == OP_SAME || op == OP_DIFFERENT || op == OP_BETWEEN)
        return (op == OP_BETWEEN ? range_sql : identity_sql)(writer, select, condition);
    const char *first = text_in(writer, select, arguments[0]);
    return op < OP_SAME ? kind_sql(writer, op, first)
                        : value_sql(writer, op, first, text_in(writer, select, arguments[1]));
}

void condition_add(SqlWriter *writer, Select *select, const Expression *condition) {
    if (condition->op == OP_SAME)
        select_equal(writer, select, argument(writer, select, condition, 0),
                     argument(writer, select, condition, 1), false);
    else
        select_where(select, "%s", test_sql(writer, select, condition));
}
