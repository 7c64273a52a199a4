#include "backends/engines/sharded_plans.h"

#include <jansson.h>

/* EXECUTE cannot have its arguments bound. The caller clears the result. */
static PGresult *explain(const Sharded *sharded, const char *options, const Prepared *prepared,
                         const Text *arguments, Error *error) {
    PGconn *link = sharded->coordinator->link;
    Buffer sql = {0};
    buffer_printf(&sql, "EXPLAIN (%s) EXECUTE %s", options, prepared->name);
    bool ok = true;
    for (int i = 0; ok && i < prepared->count; i++) {
        char *literal = PQescapeLiteral(link, arguments[i].data, arguments[i].length);
        ok = literal;
        if (ok)
            buffer_printf(&sql, "%s%s%s", i ? ", " : "(", literal,
                          i + 1 == prepared->count ? ")" : "");
        PQfreemem(literal);
    }
    PGresult *result = postgres_checked(link, ok ? PQexec(link, sql.data) : NULL, error);
    buffer_free(&sql);
    return result;
}

/* The schemas' names differ from run to run, and would make equal plans look different. */
static void add_without_schemas(Buffer *out, const char *line, const char *store) {
    for (const char *name; (name = strstr(line, store)) && strchr(name, '.');
         line = strchr(name, '.') + 1)
        buffer_add(out, line, (size_t)(name - line));
    buffer_printf(out, "%s\n", line);
}

bool sharded_explain(Connection *connection, Statement *statement, const Text *arguments,
                     Buffer *out, Error *error) {
    const Sharded *sharded = (Sharded *)connection;
    PGresult *plan = explain(sharded, "VERBOSE", (Prepared *)statement, arguments, error);
    const bool ok = plan;
    for (int i = 0; i < PQntuples(plan); i++) {
        const char *line = PQgetvalue(plan, i, 0);
        if (!text_starts(line + strspn(line, " "), "Output: "))
            add_without_schemas(out, line, sharded->coordinator->schema);
    }
    PQclear(plan);
    return ok;
}

static double number_in(const json_t *node, const char *key) {
    return json_number_value(json_object_get(node, key));
}

/* Each loop of a foreign scan is one cursor on a shard. Rows are given as a mean over the loops. */
static void add_scans(const json_t *node, Traffic *traffic) {
    const char *type = json_string_value(json_object_get(node, "Node Type"));
    if (type && text_equal(type, "Foreign Scan")) {
        const double loops = number_in(node, "Actual Loops");
        traffic->statements += (uint64_t)loops;
        traffic->rows += (uint64_t)(loops * (number_in(node, "Actual Rows") +
                                             number_in(node, "Rows Removed by Filter")));
    }
    const json_t *children = json_object_get(node, "Plans");
    for (size_t i = 0; i < json_array_size(children); i++)
        add_scans(json_array_get(children, i), traffic);
}

bool sharded_count_traffic(Connection *connection, Statement *statement, const Text *arguments,
                           Traffic *traffic, Error *error) {
    PGresult *result = explain((Sharded *)connection, "ANALYZE, TIMING OFF, FORMAT JSON",
                               (Prepared *)statement, arguments, error);
    if (!result)
        return false;
    json_error_t problem;
    json_t *document = json_loads(PQgetvalue(result, 0, 0), JSON_DECODE_INT_AS_REAL, &problem);
    PQclear(result);
    if (!document)
        return FAIL(error, "cannot read the coordinator's plan: %s", problem.text);
    add_scans(json_object_get(json_array_get(document, 0), "Plan"), traffic);
    json_decref(document);
    return true;
}
