#include "backends/engines/sqlite_link.h"

#include "backends/engines/sqlite_functions.h"

/* Most limits share the code of a syntax error, so only the words tell. */
static bool met_limit(sqlite3 *db) {
    static const char *const openings[] = {
        "too many ", /* FROM clause terms, columns, variables, references, terms in a compound */
        "at most ",  /* 64 tables in a join */
        "parser stack overflow",
        "Recursion limit",
        "Expression tree is too large",
        "variable number must be between"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (text_starts(sqlite3_errmsg(db), openings[i]))
            return true;
    return sqlite3_errcode(db) == SQLITE_TOOBIG;
}

bool sqlite_fail(const Sqlite *sqlite, Error *error) {
    const char *message = sqlite3_errmsg(sqlite->db);
    if (met_limit(sqlite->db))
        return UNSUPPORTED(error, "%s passes a limit of SQLite: %s",
                           sqlite->table ? "the data" : "the query", message);
    const int cause = sqlite3_system_errno(sqlite->db);
    const bool from_system = sqlite3_errcode(sqlite->db) == SQLITE_IOERR && cause;
    error_set(error, "SQLite: %s%s%s", message, from_system ? ": " : "",
              from_system ? strerror(cause) : "");
#if SQLITE_VERSION_NUMBER >= 3038000
    error->offset = (size_t)MAX(sqlite3_error_offset(sqlite->db), 0);
#endif
    return false;
}

bool sqlite_run(Sqlite *sqlite, const char *sql, Error *error) {
    return sqlite3_exec(sqlite->db, sql, NULL, NULL, NULL) == SQLITE_OK ||
           sqlite_fail(sqlite, error);
}

bool sqlite_run_and_free(Sqlite *sqlite, char *sql, Error *error) {
    const bool ok = sqlite_run(sqlite, sql, error);
    free(sql);
    return ok;
}

/* SQLite takes a recursion for a million rows, and so scans the whole table into a Bloom filter
 * first: 13 ms on the Gene Ontology, before a closure that needs 5 µs. Only this call turns it off.
 */
static void disable_bloom_filters(sqlite3 *db) {
    enum { FIRST_VERSION = 3038000, BLOOM_FILTER = 0x00080000 };
    if (sqlite3_libversion_number() >= FIRST_VERSION)
        sqlite3_test_control(SQLITE_TESTCTRL_OPTIMIZATIONS, db, BLOOM_FILTER);
}

bool sqlite_open_file(Sqlite *sqlite, uint32_t group, bool fresh, Error *error) {
    char *path = group_files_path(&sqlite->files, group);
    const int mode = fresh ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
    const bool opened =
        sqlite3_open_v2(path, &sqlite->db, mode | SQLITE_OPEN_NOMUTEX, NULL) == SQLITE_OK &&
        sqlite_define_functions(sqlite->db) == SQLITE_OK;
    free(path);
    if (!opened)
        return sqlite_fail(sqlite, error);
    disable_bloom_filters(sqlite->db);
    const char *mode_sql =
        fresh ? "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = OFF; "
                "BEGIN"
              : "PRAGMA temp_store = MEMORY; BEGIN; SELECT count(*) FROM sqlite_schema";
    return sqlite_run_and_free(
        sqlite,
        text_printf("PRAGMA page_size = %d; PRAGMA cache_size = -%d; PRAGMA mmap_size = %d; %s",
                    PAGE_BYTES, ENGINE_MEMORY_MIB * 1024, fresh ? 0 : sqlite->mapped_bytes,
                    mode_sql),
        error);
}
