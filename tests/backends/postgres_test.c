/* The private cluster's life, and the user's own server. */
#include "backends/engines/postgres.h"
#include "tests/support/stores.h"

#define LONG_RUN "rdfbench run --budget 5 --no-plot -o out odp:0.001"
#define WAIT_FOR_CELLS                                                                             \
    "until [ $(cat out/queries.csv 2>/dev/null | wc -l) -gt 4 ]; do sleep 0.05; done; "
#define SERVER "$(head -n 1 $TMPDIR/rdfbench-*/postgres/data/postmaster.pid)"

static void the_private_server_is_private_and_goes_with_ctrl_c(void) {
    EXPECT_OUTPUT(
        "set -m; " LONG_RUN " -b flat:postgres & " WAIT_FOR_CELLS "server=" SERVER "; "
        "stat -c %a $TMPDIR/rdfbench-*/postgres; tr '\\0' '\\n' </proc/$server/cmdline | grep "
        "listen; "
        "kill -INT -$!; wait $!; echo $?; ls -A $TMPDIR; ps -o stat= -p $server | grep -v Z; true",
        "700\n--listen_addresses=\n130\n");
}

static void a_killed_server_costs_only_its_own_cells(void) {
    EXPECT_EXIT(
        "rdfbench run --no-plot -o out odp:0.001 -w schema -b flat,flat:postgres & " WAIT_FOR_CELLS
        "server=" SERVER "; "
        "kill -9 $server $(pgrep -P $server); wait $!",
        1, "PostgreSQL");
    EXPECT_OUTPUT(
        "grep -oE '\"backend\":\"[a-z:]*\",\"number.*\"status\":\"[a-z]*' out/results.json | sed "
        "-E 's/\"backend\":\"([a-z:]*).*\"/\\1 /' | sort -u; ls -A $TMPDIR",
        "flat:postgres error\nflat:postgres ok\nflat:sqlite ok\n");
}

static const char *ask(const char *conninfo, const char *sql) {
    Error error;
    PGconn *link = postgres_open(conninfo, "test", &error);
    REQUIRE(link, error.message);
    PGresult *result = postgres_checked(link, PQexec(link, sql), &error);
    REQUIRE(result, error.message);
    const char *value = format("%s", PQntuples(result) ? PQgetvalue(result, 0, 0) : "");
    PQclear(result);
    PQfinish(link);
    return value;
}

#define SCHEMAS "SELECT count(*) FROM pg_namespace WHERE nspname LIKE 'rdfbench%'"

static void the_users_server_is_left_as_it_was(void) {
    Stores stores;
    stores_open(&stores, "flat", "postgres");
    const char *own = stores.site.conninfo;
    ask(own, "CREATE ROLE visitor LOGIN PASSWORD 'hunter2'; GRANT CREATE ON DATABASE postgres TO "
             "visitor;"
             "CREATE TABLE triple AS SELECT 'mine' AS owner");
    setenv("SERVER", format("%s user=visitor password=hunter2", own), true);
    EXPECT_OK("rdfbench run --pg \"$SERVER\" -b flat:postgres,schema:postgres --quick -o first "
              "odp:0.001 >log 2>&1 && ! grep -r hunter2 first log");
    CHECK_TEXT(ask(own, SCHEMAS), "0");
    EXPECT_EXIT("set -m; " LONG_RUN " --pg \"$SERVER\" -b flat:postgres & " WAIT_FOR_CELLS
                "kill -INT -$!; wait $!",
                130, "");
    CHECK_TEXT(ask(own, SCHEMAS), "0");
    EXPECT_REFUSAL("rdfbench run --resume out", "give --pg again");
    EXPECT_EXIT("rdfbench convert --pg \"$SERVER\" -b flat:postgres --keep odp:0.001", 0,
                "in your server");
    CHECK_TEXT(ask(own, SCHEMAS), "1");
    CHECK_TEXT(ask(own, "SELECT owner FROM triple"), "mine");

    /* A join of 8^20 walks, which only a cancel can end. */
    EXPECT_OK("for i in {0..63}; do echo \"<x:$((i / 8))> <x:p> <x:$((i % 8))> .\"; done >a.nt; "
              "echo path $(printf '<x:p> %.0s' {1..20}) >w");
    EXPECT_EXIT("rdfbench run --pg \"$SERVER\" --keep -b flat:postgres --path-plan join --timeout "
                "0.5 -w w --no-plot -o slow a.nt",
                0, "1 timeout");
    shell("sleep 0.3");
    CHECK_TEXT(
        ask(own,
            "SELECT count(*) FROM pg_stat_activity WHERE usename = 'visitor' AND state = 'active'"),
        "0");
    stores_close(&stores);
}

static void no_message_quotes_a_password(void) {
    static const char *const mistakes[] = {"postgresql://me:hunter2@[::1", "password=a hunter2",
                                           "host=$PWD password=hunter2"};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const Shell result =
            shell("rdfbench convert -b flat:postgres --pg \"%s\" odp:0.001", mistakes[i]);
        CHECK_WHY(result.status == 2 && !strstr(result.err, "hunter2"), "%s", result.err);
    }
}

static void without_a_server_only_its_backends_are_missing(void) {
    EXPECT_OUTPUT("RDFBENCH_PG_BINDIR=$PWD rdfbench list backends | grep 'unavailable: no "
                  "PostgreSQL server' | grep -c :postgres",
                  "11\n");
    EXPECT_REFUSAL("RDFBENCH_PG_BINDIR=$PWD rdfbench run -b flat:postgres odp:0.001",
                   "flat:postgres is unavailable");
    EXPECT_OK("RDFBENCH_PG_BINDIR=$PWD rdfbench run -b flat -w none --no-plot odp:0.001");
}

SUITE(TEST(the_private_server_is_private_and_goes_with_ctrl_c),
      TEST(a_killed_server_costs_only_its_own_cells), TEST(the_users_server_is_left_as_it_was),
      TEST(no_message_quotes_a_password), TEST(without_a_server_only_its_backends_are_missing))
