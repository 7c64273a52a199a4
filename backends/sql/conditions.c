#include "backends/sql/conditions.h"

static const char *text_in(SqlWriter *writer, Select *select, Expression expression, View view) {
    const char *term = select_recode(writer, select, expression, NULL, false);
    return view == VIEW_TERM
               ? term
               : sql(writer, "%s(%s)", view == VIEW_STRING ? "rdf_string" : "rdf_name", term);
}

/* Terms sort as their lexical forms do, so a range of values is a range of terms, or of ids. */
static void add_range(SqlWriter *writer, Select *select, Expression value, const char *low,
                      const char *past) {
    const char *from = sql_bind(writer, low), *to = sql_bind(writer, past);
    if (value.coding && value.coding->whole) {
        const char *ids =
            sql(writer, "SELECT id FROM %s WHERE term >= %s AND term < %s ORDER BY term",
                value.coding->table, from, to);
        select_where(select, "%s BETWEEN (%s LIMIT 1) AND (%s DESC LIMIT 1)", value.sql, ids, ids);
        return;
    }
    const char *term = text_in(writer, select, value, VIEW_TERM);
    select_where(select, "%s >= %s AND %s < %s", term, from, term, to);
}

static void add_by_value(Select *select, Test test, const char *a, const char *b) {
    if (test == TEST_EQUAL)
        select_where(select, "(%s = %s OR rdf_order(%s, %s) = 0)", a, b, a, b);
    else if (test == TEST_UNEQUAL)
        select_where(select, "%s <> %s AND coalesce(rdf_order(%s, %s), 1) <> 0", a, b, a, b);
    else if (test == TEST_LESS || test == TEST_AT_MOST)
        select_where(select, "rdf_order(%s, %s) %s 0", a, b, test == TEST_LESS ? "<" : "<=");
    else
        select_where(select, "%s(%s, %s)",
                     test == TEST_CONTAINS ? "rdf_contains"
                     : test == TEST_STARTS ? "rdf_starts"
                                           : "rdf_like",
                     a, b);
}

void condition_add(SqlWriter *writer, Select *select, const Atom *filter, Expression s,
                   Expression o) {
    if (filter->test == TEST_SAME) {
        select_equal(writer, select, s, o, false);
    } else if (filter->test == TEST_DIFFERENT && s.coding && o.term) {
        select_where(select, "%s <> coalesce(%s, -1)", s.sql, sql_encode(writer, o.term, s.coding));
    } else if (filter->test == TEST_BETWEEN) {
        add_range(writer, select, s, filter->p.term,
                  sql(writer, "%s" TERM_PAST_ANNOTATIONS, o.term));
    } else if (filter->test == TEST_LITERAL || filter->test == TEST_RESOURCE) {
        const char *term = text_in(writer, select, s, VIEW_TERM);
        select_where(select, "%s %s '" TERM_PAST_LITERALS "'", term,
                     filter->test == TEST_LITERAL ? "<" : ">=");
    } else {
        const char *a = text_in(writer, select, s, filter->s_view),
                   *b = text_in(writer, select, o, filter->o_view);
        if (filter->test == TEST_DIFFERENT)
            select_where(select, "%s <> %s", a, b);
        else
            add_by_value(select, filter->test, a, b);
    }
}
