#include "backends/sql/print/gathering.h"

/* Each fetched term has a row, so a FULL JOIN adds none. Unlike other joins, it is never a nested
 * loop, which would ask for the terms one by one after all. */
const char *gathering_print(SqlWriter *writer, const char *rows, const PlanColumn *columns,
                            size_t count) {
    const char *ids = sql_alias(writer);
    Buffer names = {0}, outputs = {0}, joins = {0};
    for (size_t i = 1; i <= count; i++) {
        const TermTable *coding = columns[i - 1].coding;
        buffer_separate(&names, ", ");
        buffer_printf(&names, "c%zu", i);
        buffer_separate(&outputs, ", ");
        if (!coding) {
            buffer_printf(&outputs, "%s.c%zu", ids, i);
            continue;
        }
        const char *terms = sql_alias(writer);
        buffer_printf(&outputs, "%s.term AS c%zu", terms, i);
        buffer_printf(
            &joins,
            "\n  FULL JOIN (SELECT id, term FROM %s WHERE id = ANY (ARRAY(SELECT DISTINCT "
            "c%zu FROM %s))) AS %s ON %s.id = %s.c%zu",
            coding->table, i, ids, terms, terms, ids, i);
    }
    const char *text =
        sql(writer, "WITH %s(%s) AS MATERIALIZED (%s)\nSELECT %s FROM %s%s", ids,
            buffer_text(&names), rows, buffer_text(&outputs), ids, buffer_text(&joins));
    buffer_free(&names);
    buffer_free(&outputs);
    buffer_free(&joins);
    return sql(writer, "SELECT * FROM (%s) AS %s", text, sql_alias(writer));
}
