#include "backends/engines/postgres_schema.h"

#include "datasets/value.h"
#include "datasets/vocabulary.h"

#define FUNCTION(signature, result, body)                                                          \
    signature " RETURNS " result " LANGUAGE sql IMMUTABLE AS $f$ SELECT " body " $f$"

/* See datasets/term.h for the bytes. In rdf_text, two non-characters stand for the escapes, so
 * that a pattern cannot match half of one. */
static const char *const functions[] = {
    FUNCTION("rdf_plain(t text)", "text", "split_part(t, E'\\x01\\x01', 1)"),
    FUNCTION("rdf_annotation(t text)", "text", "split_part(t, E'\\x01\\x01', 2)"),
    FUNCTION("rdf_numeric(t text)", "boolean",
             "rdf_annotation(t) ~ '^<" NS_XSD "(" XSD_NUMBER_TYPES ")>$'"),
    FUNCTION("rdf_number(t text)", "float8",
             "CASE WHEN rdf_numeric(t) AND length(rdf_plain(t)) <= 61 AND "
             "rdf_plain(t) ~ '^\"[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,2})?$' "
             "THEN substr(rdf_plain(t), 2)::float8 END"),
    FUNCTION("rdf_order(a text, b text)", "integer",
             "CASE WHEN rdf_numeric(a) THEN sign(rdf_number(a) - rdf_number(b))::integer "
             "WHEN ascii(a) = 34 AND ascii(b) = 34 AND rdf_annotation(a) = rdf_annotation(b) "
             "THEN CASE WHEN a = b THEN 0 WHEN a < b COLLATE \"C\" THEN -1 ELSE 1 END END"),
    FUNCTION("rdf_text(t text)", "text",
             "CASE WHEN ascii(t) = 34 AND ascii(rdf_annotation(t)) <> 60 THEN replace(replace("
             "substr(rdf_plain(t), 2), E'\\x01\\x02', chr(64976)), E'\\x01\\x03', chr(64977)) END"),
    FUNCTION("rdf_contains(a text, b text)", "boolean", "strpos(rdf_text(a), rdf_text(b)) > 0"),
    FUNCTION("rdf_starts(a text, b text)", "boolean", "starts_with(rdf_text(a), rdf_text(b))"),
    FUNCTION("rdf_like(a text, b text)", "boolean",
             "rdf_text(a) LIKE replace(regexp_replace(rdf_text(b), '([%_\\\\])', '\\\\\\1', 'g'), "
             "'*', '%')"),
    FUNCTION("rdf_string(t text)", "text",
             "CASE ascii(t) WHEN 34 THEN rdf_plain(t) WHEN 60 THEN '\"' || substr(t, 2, length(t) "
             "- 2) END"),
    FUNCTION("rdf_name(t text)", "text",
             "CASE ascii(t) WHEN 34 THEN rdf_plain(t) WHEN 60 THEN '\"' || substring(t FROM "
             "'([^#/<]*)>$') END"),
};

bool postgres_create_schema(PGconn *link, const char *name, Error *error) {
    bool ok = postgres_run(link, error, "CREATE SCHEMA %s", name);
    for (size_t i = 0; ok && i < COUNT_OF(functions); i++)
        ok = postgres_run(link, error, "CREATE FUNCTION %s.%s", name, functions[i]);
    return ok;
}

/* Runs each statement that the query returns, in a transaction of its own. */
static bool run_each(PGconn *link, const char *sql, const char *name, Error *error) {
    PGresult *statements = postgres_ask(link, sql, name, error);
    bool ok = statements;
    for (int i = 0; ok && i < PQntuples(statements); i++)
        ok = postgres_run(link, error, "%s", PQgetvalue(statements, i, 0));
    PQclear(statements);
    return ok;
}

#define IS_OURS(column) "starts_with(" column " || '_', $1 || '_')"

/* A killed client's statement may still be running, and holding locks. */
static void end_sessions(PGconn *link, const char *name) {
    PQclear(postgres_ask(
        link,
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE " IS_OURS("application_name"),
        name, &(Error){0}));
}

/* Dropping thousands of tables at once would run out of locks. */
static bool drop_tables(PGconn *link, const char *name, Error *error) {
    return run_each(link,
                    "SELECT 'DROP TABLE IF EXISTS ' || string_agg(name, ', ') || ' CASCADE' FROM ("
                    "SELECT format('%I.%I', n.nspname, c.relname) AS name, "
                    "row_number() OVER () / 100 AS batch "
                    "FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace "
                    "WHERE c.relkind = 'r' AND " IS_OURS("n.nspname") ") AS tables GROUP BY batch",
                    name, error);
}

bool postgres_drop_schemas(const char *conninfo, const char *name, Error *error) {
    PGconn *link = postgres_open(conninfo, "rdfbench", error);
    if (!link)
        return false;
    end_sessions(link, name);
    /* Someone else's lock must not keep the program from ending. */
    const bool ok =
        postgres_run(link, error, "SET statement_timeout = 0; SET lock_timeout = '10s'") &&
        drop_tables(link, name, error) &&
        run_each(link,
                 "SELECT format('DROP SCHEMA %I CASCADE', nspname) FROM pg_namespace "
                 "WHERE " IS_OURS("nspname"),
                 name, error);
    PQfinish(link);
    return ok;
}
