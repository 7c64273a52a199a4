#include "backends/engines/postgres_settings.h"

/* By name, since their category is translated. A name with a dot is an extension's. */
#define OF_THE_PLANNER                                                                             \
    "(name ~ '^(enable_[a-z_]+|geqo[a-z_]*|[a-z_]+_cost)$' OR name IN ("                           \
    "'join_collapse_limit', 'from_collapse_limit', 'effective_cache_size', "                       \
    "'default_statistics_target', 'constraint_exclusion', 'hash_mem_multiplier', "                 \
    "'recursive_worktable_factor', 'force_parallel_mode', 'debug_parallel_query'))"

/* Without a time-out of the server's, a connection can idle while other backends are measured. */
static bool restore_defaults(PGconn *link, Error *error) {
    return postgres_run(
        link, error,
        "SELECT set_config(name, boot_val, false) FROM pg_settings WHERE context = 'user' AND "
        "(" OF_THE_PLANNER " OR name IN ('default_transaction_isolation', 'statement_timeout', "
        "'lock_timeout', 'transaction_timeout', 'idle_session_timeout', "
        "'idle_in_transaction_session_timeout'))");
}

bool postgres_pin_settings(const Postgres *postgres, Error *error) {
    PGconn *link = postgres->link;
    /* Lets the server notice a killed client; older servers lack it. */
    postgres_run(link, &(Error){0}, "SET client_connection_check_interval = 1000");
    return postgres_run(link, error, "SET search_path = %s; SET statement_timeout = 0",
                        postgres->schema) &&
           restore_defaults(link, error) &&
           postgres_run(
               link, error,
               "SET plan_cache_mode = force_generic_plan; SET jit = off;"
               "SET max_parallel_workers_per_gather = 0; SET max_parallel_maintenance_workers = 0;"
               "SET random_page_cost = 1.1; SET synchronous_commit = off;"
               "SET standard_conforming_strings = on;"
               "SET work_mem = '%dMB'; SET maintenance_work_mem = '%dMB'; SET temp_buffers = "
               "'%dMB'",
               ENGINE_MEMORY_MIB / 2, ENGINE_MEMORY_MIB, ENGINE_MEMORY_MIB);
}

bool postgres_read_settings(const Postgres *postgres, Facts *settings, Error *error) {
    PGresult *result = postgres_ask(
        postgres->link,
        "SELECT name, current_setting(name) FROM pg_settings, "
        "array_position(string_to_array($1, ' '), name) AS place "
        "WHERE place > 0 OR " OF_THE_PLANNER " ORDER BY place, name",
        "server_version shared_buffers work_mem maintenance_work_mem fsync synchronous_commit "
        "wal_level max_locks_per_transaction track_counts default_table_access_method "
        "plan_cache_mode jit max_parallel_workers_per_gather",
        error);
    const bool ok = result;
    for (int i = 0; i < PQntuples(result); i++)
        facts_set_text(settings, i ? PQgetvalue(result, i, 0) : "version", "%s",
                       PQgetvalue(result, i, 1));
    PQclear(result);
    return ok;
}
