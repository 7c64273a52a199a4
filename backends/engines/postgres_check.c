#include "backends/engines/postgres_check.h"

#include "backends/engines/postgres_load.h"
#include "backends/engines/postgres_pooler.h"
#include "backends/engines/postgres_schema.h"
#include "backends/engines/postgres_settings.h"

enum { OLDEST_VERSION = 12 };

static bool check_version(PGconn *link, Error *error) {
    return PQserverVersion(link) >= OLDEST_VERSION * 10000 ||
           FAIL(error, "the server is older than PostgreSQL %d", OLDEST_VERSION);
}

static bool check_encoding(PGconn *link, Error *error) {
    const char *encoding = PQparameterStatus(link, "server_encoding");
    return (encoding && text_equal(encoding, "UTF8")) ||
           FAIL(error, "the database's encoding is %s; it must be UTF8",
                encoding ? encoding : "unknown");
}

static bool check_privilege(PGconn *link, Error *error) {
    PGresult *lack = postgres_ask(link,
                                  "SELECT quote_ident(current_user), "
                                  "quote_ident(current_database()) "
                                  "WHERE NOT has_database_privilege(current_database(), $1)",
                                  "CREATE", error);
    const bool ok =
        lack && (PQntuples(lack) == 0 ||
                 FAIL(error,
                      "the role lacks the privilege to create a schema; the database's owner can "
                      "give it with `GRANT CREATE ON DATABASE %s TO %s`",
                      PQgetvalue(lack, 0, 1), PQgetvalue(lack, 0, 0)));
    PQclear(lack);
    return ok;
}

static bool build_small_store(Postgres *postgres, Error *error) {
    Connection *connection = (Connection *)postgres;
    TableInfo table = {.name = "rehearsal",
                       .columns = &(Column){.name = "term", .type = "TEXT"},
                       .column_count = 1,
                       .key = "term"};
    Facts unused = {0};
    const bool ok = postgres_create_schema(postgres->link, postgres->schema, error) &&
                    postgres_begin_table(connection, &table, error) &&
                    postgres_end_table(connection, error) &&
                    postgres_index_table(connection, &table, &unused, error) &&
                    postgres_measure(connection, &table, 1, &unused, error);
    facts_free(&unused);
    return ok;
}

/* Meets every other obstacle: a standby, a read-only role, a trigger, a revoked language. */
static bool rehearse(PGconn *link, const char *schema, Error *error) {
    Postgres postgres = {.link = link, .schema = schema};
    const bool ok = postgres_pin_settings(&postgres, error) && postgres_run(link, error, "BEGIN") &&
                    build_small_store(&postgres, error);
    postgres_run(link, &(Error){0}, "ROLLBACK");
    buffer_free(&postgres.copy);
    return ok || FAIL_AT(error, "no store can be built on this server");
}

bool postgres_check_server(const char *conninfo, const char *schema, Error *error) {
    PGconn *link = postgres_open(conninfo, "rdfbench", error);
    if (!link)
        return false;
    const bool ok = postgres_check_session(link, conninfo, error) && check_version(link, error) &&
                    check_encoding(link, error) && check_privilege(link, error) &&
                    rehearse(link, schema, error);
    PQfinish(link);
    return ok;
}
