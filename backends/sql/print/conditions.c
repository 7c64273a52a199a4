#include "backends/sql/print/conditions.h"

static const char *text_in(SqlWriter *writer, Select *select, const Expression *expression) {
    if (expression->op == OP_SLOT)
        return select_recode(writer, select, select_value(select, expression->slot), NULL, false);
    return sql(writer, "%s(%s)", expression->op == OP_STR ? "rdf_string" : "rdf_name",
               text_in(writer, select, expression->arguments.items[0]));
}

/* Terms sort as their lexical forms do, so a range of values is a range of terms, or of ids. */
static void add_range(SqlWriter *writer, Select *select, SqlValue value, const char *low,
                      const char *past) {
    const char *from = sql_bind(writer, low), *to = sql_bind(writer, past);
    if (value.coding && value.coding->whole) {
        const char *ids =
            sql(writer, "SELECT id FROM %s WHERE term >= %s AND term < %s ORDER BY term",
                value.coding->table, from, to);
        select_where(select, "%s BETWEEN (%s LIMIT 1) AND (%s DESC LIMIT 1)", value.sql, ids, ids);
        return;
    }
    const char *term = select_recode(writer, select, value, NULL, false);
    select_where(select, "%s >= %s AND %s < %s", term, from, term, to);
}

static void add_by_value(Select *select, Operator op, const char *a, const char *b) {
    if (op == OP_EQUAL)
        select_where(select, "(%s = %s OR rdf_order(%s, %s) = 0)", a, b, a, b);
    else if (op == OP_UNEQUAL)
        select_where(select, "%s <> %s AND coalesce(rdf_order(%s, %s), 1) <> 0", a, b, a, b);
    else if (op == OP_LESS || op == OP_AT_MOST)
        select_where(select, "rdf_order(%s, %s) %s 0", a, b, op == OP_LESS ? "<" : "<=");
    else
        select_where(select, "%s(%s, %s)",
                     op == OP_CONTAINS ? "rdf_contains"
                     : op == OP_STARTS ? "rdf_starts"
                                       : "rdf_like",
                     a, b);
}

static SqlValue plain_argument(const Select *select, const Expression *condition, size_t index) {
    const Slot *slot = expression_slot(condition, index);
    return slot ? select_value(select, *slot) : (SqlValue){0};
}

void condition_add(SqlWriter *writer, Select *select, const Expression *condition) {
    const Operator op = condition->op;
    Expression *const *arguments = condition->arguments.items;
    const SqlValue s = plain_argument(select, condition, 0),
                   o = plain_argument(select, condition, 1);
    if (op == OP_SAME) {
        select_equal(writer, select, s, o, false);
    } else if (op == OP_DIFFERENT && s.coding && o.term) {
        select_where(select, "%s <> coalesce(%s, -1)", s.sql, sql_encode(writer, o.term, s.coding));
    } else if (op == OP_BETWEEN) {
        add_range(writer, select, s, o.term,
                  sql(writer, "%s" TERM_PAST_ANNOTATIONS, arguments[2]->slot.term));
    } else if (op == OP_IS_LITERAL || op == OP_IS_RESOURCE) {
        const char *term = text_in(writer, select, arguments[0]);
        select_where(select, "%s %s '" TERM_PAST_LITERALS "'", term,
                     op == OP_IS_LITERAL ? "<" : ">=");
    } else {
        const char *a = text_in(writer, select, arguments[0]),
                   *b = text_in(writer, select, arguments[1]);
        if (op == OP_DIFFERENT)
            select_where(select, "%s <> %s", a, b);
        else
            add_by_value(select, op, a, b);
    }
}
