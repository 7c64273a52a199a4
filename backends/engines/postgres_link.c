#include "backends/engines/postgres_link.h"

static void ignore_notice(void *context, const char *message) {
    (void)context, (void)message;
}

/* libpq gives no SQLSTATE for a refused connection. */
static bool lacks_connections(const char *message) {
    return strstr(message, "too many clients") || strstr(message, "too many connections") ||
           strstr(message, "connection slots are reserved");
}

PGconn *postgres_open(const char *conninfo, const char *application, Error *error) {
    PQconninfoOption *parsed = PQconninfoParse(conninfo, NULL);
    const bool malformed =
        !parsed && (strpbrk(conninfo, "=:@ ") != NULL); /* else a database's name */
    PQconninfoFree(parsed);
    if (malformed) { /* libpq's own message would quote the string */
        error_set(error, "expected `keyword=value ...` or a postgresql:// URI");
        return NULL;
    }
    PGconn *link = PQconnectdbParams(
        (const char *[]){"connect_timeout", "dbname", "application_name", "client_encoding", NULL},
        (const char *[]){"20", conninfo, application, "UTF8", NULL}, true);
    if (PQstatus(link) == CONNECTION_OK) {
        PQsetNoticeProcessor(link, ignore_notice, NULL);
        return link;
    }
    error_set(error, "cannot connect to PostgreSQL: %s", PQerrorMessage(link));
    error->unsupported = lacks_connections(PQerrorMessage(link));
    PQfinish(link);
    return NULL;
}

/* The class "program limit exceeded", a configured limit, a full table of locks, which only its
 * hint tells from a lack of memory, and a full stack in the parser. */
static bool is_limit(const char *state, const char *message, const char *hint) {
    return text_starts(state, "54") || text_equal(state, "53400") ||
           (text_equal(state, "53200") && strstr(hint, "locks_per_transaction")) ||
           (text_equal(state, "42601") && text_starts(message, "memory exhausted"));
}

static const char *field_of(const PGresult *result, int field, const char *otherwise) {
    const char *value = PQresultErrorField(result, field);
    return value ? value : otherwise;
}

/* The server could not connect to another one, or may not without a password. */
static bool is_of_foreign_server(const char *state) {
    return text_equal(state, "08001") || text_equal(state, "2F003");
}

static void describe_foreign_failure(const char *message, const char *cause, Error *error) {
    error_set(error, "PostgreSQL: %s: %s", message, cause);
    error->unsupported = lacks_connections(cause);
}

PGresult *postgres_checked(PGconn *link, PGresult *result, Error *error) {
    if (result && PQresultStatus(result) != PGRES_FATAL_ERROR &&
        PQresultStatus(result) != PGRES_BAD_RESPONSE)
        return result;
    const char *message = field_of(result, PG_DIAG_MESSAGE_PRIMARY, PQerrorMessage(link)),
               *hint = field_of(result, PG_DIAG_MESSAGE_HINT, "");
    if (is_limit(field_of(result, PG_DIAG_SQLSTATE, ""), message, hint))
        (void)UNSUPPORTED(error, "it passes a limit of PostgreSQL: %s%s%s", message,
                          *hint ? ". " : "", hint);
    else if (is_of_foreign_server(field_of(result, PG_DIAG_SQLSTATE, "")))
        describe_foreign_failure(message, field_of(result, PG_DIAG_MESSAGE_DETAIL, ""), error);
    else
        error_set(error, "PostgreSQL: %s", message);
    error->offset = strtoul(field_of(result, PG_DIAG_STATEMENT_POSITION, "0"), NULL, 10);
    PQclear(result);
    return NULL;
}

bool postgres_run(PGconn *link, Error *error, const char *format, ...) {
    Buffer sql = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&sql, format, arguments);
    va_end(arguments);
    PGresult *result = postgres_checked(link, PQexec(link, sql.data), error);
    const bool ok = result;
    PQclear(result);
    buffer_free(&sql);
    return ok;
}

PGresult *postgres_ask(PGconn *link, const char *sql, const char *argument, Error *error) {
    return postgres_checked(
        link, PQexecParams(link, sql, 1, (Oid[]){TEXT_OID}, &argument, NULL, NULL, 0), error);
}
