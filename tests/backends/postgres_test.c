/* The private cluster's life, and the user's own server. */
#include "backends/engines/cluster.h"
#include "backends/engines/postgres_load.h"
#include "backends/engines/postgres_schema.h"
#include "base/clock.h"
#include "base/process.h"
#include "tests/support/ask_server.h"
#include "tests/support/stores.h"

#include <signal.h>

/* With one process, each cell is saved at once. The clients keep it from ending. */
#define LONG_RUN "rdfbench run --processes 1 --clients 1 --duration 99 --no-plot -o out odp:0.001"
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
    EXPECT_EXIT("rdfbench run --processes 1 --no-plot --mix 0 -o out odp:0.001 -w schema -b "
                "flat,flat:postgres "
                "& " WAIT_FOR_CELLS "server=" SERVER "; "
                "kill -9 $server $(pgrep -P $server); wait $!",
                1, "PostgreSQL");
    EXPECT_OUTPUT(
        "grep -oE '\"backend\":\"[a-z:]*\",\"number.*\"status\":\"[a-z]*' out/results.json | sed "
        "-E 's/\"backend\":\"([a-z:]*).*\"/\\1 /' | sort -u; ls -A $TMPDIR",
        "flat:postgres error\nflat:postgres ok\nflat:sqlite ok\n");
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
    EXPECT_OK("rdfbench run --pg \"$SERVER\" -b flat:postgres,schema:postgres --quick --processes "
              "1 --mix 0 -o first "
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

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define RUN_THERE                                                                                  \
    "rdfbench run --pg \"$SERVER\" --quick --processes 1 --mix 0 --no-plot --force -o out "
#define SMALL_RUN RUN_THERE "-b flat:postgres,schema:postgres -w instances,with-value" ARTISTS

/* A cluster that stands for the user's, with `settings` added. $SERVER is a role `visitor` there.
 * Returns how its owner connects. */
static const char *open_server(Stores *stores, const char *settings) {
    stores_open(stores, "flat", "postgres");
    const char *own = stores->site.conninfo;
    ask(own, format("CREATE ROLE visitor LOGIN; GRANT CREATE ON DATABASE postgres TO visitor; "
                    "GRANT CREATE ON SCHEMA public TO visitor; %s",
                    settings));
    setenv("SERVER", format("%s user=visitor", own), true);
    return own;
}

static pid_t start_program(const char *const *arguments, const char *folder, const char *conninfo) {
    Error error;
    const pid_t pid = process_start(
        &(Program){arguments, folder, .unprivileged = true, .stop_signal = SIGQUIT}, &error);
    REQUIRE(pid > 0, error.message);
    while (PQping(conninfo) != PQPING_OK) {
        REQUIRE(!process_has_ended(pid, NULL), arguments[0]);
        clock_sleep(0.02);
    }
    return pid;
}

/* PgBouncer, on a socket beside the server's. $SERVER then leads through it. */
static pid_t start_pooler(const Site *site, const char *settings) {
    const char *folder = site->cluster_folder;
    write_file(format("%s/users", folder), "\"visitor\" \"\"\n");
    write_file(format("%s/pooler.ini", folder),
               format("[databases]\npostgres = host=%s\n[pgbouncer]\nlisten_port = 6432\n"
                      "unix_socket_dir = %s\nauth_type = trust\nauth_file = users\n%s\n",
                      folder, folder, settings));
    EXPECT_OK(format("cd %s && chmod 644 users pooler.ini", folder));
    setenv("SERVER", format("%s user=visitor port=6432", site->conninfo), true);
    return start_program(
        (const char *[]){process_on_path("pgbouncer") ? "pgbouncer" : "/usr/sbin/pgbouncer",
                         "pooler.ini", NULL},
        folder, getenv("SERVER"));
}

static void check_nothing_is_left(const char *own) {
    CHECK_TEXT(ask(own, SCHEMAS), "0");
    CHECK_TEXT(
        ask(own,
            "SELECT (SELECT count(*) FROM pg_proc WHERE pronamespace = 'public'::regnamespace) + "
            "(SELECT count(*) FROM pg_class WHERE relnamespace = 'public'::regnamespace)"),
        "0");
    for (int i = 0; i < 4; i++) /* a pool may lend its connections in turn */
        CHECK_TEXT(ask(getenv("SERVER"), "SHOW search_path"), "\"$user\", public");
}

/* Leaves the pool with several idle connections. */
static void fill_pool(void) {
    PGconn *links[3];
    Error error;
    for (size_t i = 0; i < COUNT_OF(links); i++)
        REQUIRE((links[i] = postgres_open(getenv("SERVER"), "test", &error)) &&
                    postgres_run(links[i], &error, "BEGIN"),
                error.message);
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        CHECK(postgres_run(links[i], &error, "COMMIT"));
        PQfinish(links[i]);
    }
}

static void a_pooler_that_shares_sessions_is_refused_untouched(void) {
    static const char *const pools[] = {
        "pool_mode = transaction\nserver_round_robin = 1", "pool_mode = transaction",
        "pool_mode = transaction\ndefault_pool_size = 1", "pool_mode = statement"};
    Stores stores;
    const char *own = open_server(&stores, "ALTER ROLE visitor SET log_statement = 'all'");
    for (size_t i = 0; i < COUNT_OF(pools); i++) {
        const pid_t pooler = start_pooler(&stores.site, pools[i]);
        if (i < 2)
            fill_pool();
        EXPECT_OK(format(": >%s/server.log", stores.site.cluster_folder));
        EXPECT_REFUSAL(SMALL_RUN, "a pooler in transaction or statement mode");
        /* The pooler itself hands on each client's name and encoding. */
        EXPECT_OUTPUT(format("grep -oP '(statement|execute .*?): \\K.*' %s/server.log | "
                             "grep -vE '^SET (application_name|client_encoding)' | sort -u",
                             stores.site.cluster_folder),
                      "SELECT pg_catalog.pg_backend_pid()\n");
        check_nothing_is_left(own);
        process_stop(pooler, SIGKILL);
    }
    stores_close(&stores);
}

static void a_pooler_in_session_mode_works(void) {
    Stores stores;
    const char *own = open_server(&stores, "");
    pid_t pooler = start_pooler(&stores.site, "pool_mode = session");
    EXPECT_OK(SMALL_RUN);
    check_nothing_is_left(own);
    process_stop(pooler, SIGKILL);
    pooler = start_pooler(&stores.site, "pool_mode = session\ndefault_pool_size = 1");
    EXPECT_OK(RUN_THERE "-b flat:postgres -w instances" ARTISTS);
    check_nothing_is_left(own);
    process_stop(pooler, SIGKILL);
    stores_close(&stores);
}

static void a_lost_search_path_puts_nothing_in_public(void) {
    Stores stores;
    const char *own = open_server(&stores, "");
    Error error;
    Postgres postgres = {.link = postgres_open(getenv("SERVER"), "test", &error),
                         .schema = "rdfbench_x"};
    const TableInfo table = {"t", .columns = &(Column){.name = "c", .type = "TEXT"},
                             .column_count = 1};
    postgres_create_schema(postgres.link, postgres.schema, &error);
    CHECK(postgres_begin_table((Connection *)&postgres, &table, &error) &&
          postgres_end_table((Connection *)&postgres, &error));
    PQfinish(postgres.link);
    buffer_free(&postgres.copy);
    CHECK(postgres_drop_schemas(own, postgres.schema, &error));
    check_nothing_is_left(own);
    stores_close(&stores);
}

static void the_servers_switches_change_no_plan(void) {
    Stores stores;
    const char *own = open_server(&stores, "");
    const char *explain =
        "rdfbench query --pg \"$SERVER\" -b flat:postgres --explain -q 'describe <x:7>' a.nt";
    EXPECT_OK("for i in {1..3000}; do echo \"<x:$i> <x:p> <x:o> .\"; done >a.nt");
    const char *plan = shell("%s", explain).out;
    CHECK_WHY(strstr(plan, "Index"), "%s", plan);
    ask(own,
        "ALTER ROLE visitor SET enable_indexscan = off; ALTER ROLE visitor SET cpu_tuple_cost = 9;"
        "ALTER DATABASE postgres SET enable_bitmapscan = off");
    EXPECT_OUTPUT(format("PGOPTIONS='-c enable_indexonlyscan=off' %s", explain), plan);
    EXPECT_OUTPUT(RUN_THERE "-b flat:postgres -w none a.nt >log && grep -oE "
                            "'\"(cpu_tuple_cost|enable_indexscan|random_page_cost)\":\"[^\"]*' "
                            "out/results.json | tr -d '\"'",
                  "cpu_tuple_cost:0.01\nenable_indexscan:on\nrandom_page_cost:1.1\n");
    stores_close(&stores);
}

static void check_refused_once(const char *cause) {
    const Shell result = shell(SMALL_RUN);
    CHECK_WHY(result.status == 2 && strstr(result.err, cause) &&
                  text_count(text_of(result.err), '\n') == 1,
              "exit %d: %s", result.status, result.err);
}

static void a_server_that_can_hold_no_store_is_refused_once(void) {
    Stores stores;
    const char *own = open_server(&stores, "REVOKE CREATE ON DATABASE postgres FROM visitor");
    check_refused_once("`GRANT CREATE ON DATABASE postgres TO visitor`");
    ask(own,
        "GRANT CREATE ON DATABASE postgres TO visitor; REVOKE USAGE ON LANGUAGE sql FROM public");
    check_refused_once("permission denied for language sql");
    ask(own, "ALTER ROLE visitor SET default_transaction_read_only = on");
    check_refused_once("read-only transaction");
    check_nothing_is_left(own);
    ask(own, "CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
    setenv("SERVER", format("%s dbname=latin", own), true);
    check_refused_once("it must be UTF8");
    EXPECT_REFUSAL("rdfbench run --no-plot -w none -b flat -o earlier" ARTISTS " && rdfbench run "
                   "--force -b flat:postgres --pg \"$SERVER\" -o earlier" ARTISTS,
                   "UTF8");
    EXPECT_OK("grep -q flat:sqlite earlier/loads.csv");
    stores_close(&stores);
}

#define PG_VARIABLES                                                                               \
    "PGTZ=Nowhere PGDATESTYLE=none PGGEQO=maybe PGCHANNELBINDING=require PGREQUIREPEER=someone "   \
    "PGPORT=x PGSERVICE=none PGCLIENTENCODING=none PGSSLMINPROTOCOLVERSION=0 PGDATA=/absent "

static void only_the_users_server_heeds_the_pg_variables(void) {
    EXPECT_OK(PG_VARIABLES
              "rdfbench run --quick --no-plot -b flat:postgres -w instances -o own" ARTISTS);
    Stores stores;
    open_server(&stores, "CREATE ROLE stranger LOGIN");
    setenv("SERVER", "dbname=postgres", true);
    EXPECT_REFUSAL(format("PGHOST=%s PGUSER=stranger " SMALL_RUN, stores.site.cluster_folder),
                   "TO stranger");
    stores_close(&stores);
}

static void the_limits_of_a_default_server_are_unsupported(void) {
    Stores stores;
    const char *own = open_server(&stores, "");
    const char *folder = stores.site.cluster_folder;
    char *programs = cluster_find_programs();
    cluster_stop(stores.site.server);
    stores.site.server =
        start_program((const char *[]){format("%s/postgres", programs), "-D", "data", "-k", folder,
                                       "--listen_addresses=", "--fsync=off", NULL},
                      folder, own);
    free(programs);
    EXPECT_OK("for i in {1..7000}; do echo \"<x:C$i> <" NS_RDFS "subClassOf> <x:C0> . \"; "
              "echo \"<x:i$i> <" NS_RDF "type> <x:C$i> .\"; done >a.nt");
    write_file("w", "instances-deep <x:C0>\ninstances <x:C7>\n");
    EXPECT_OUTPUT(
        RUN_THERE
        "--timeout 200 -b schema:postgres -w w a.nt >log && "
        "cut -d, -f7 out/queries.csv | xargs && grep -c 'increase max_locks' out/results.json",
        "status unsupported ok\n1\n");
    ask(own, "ALTER ROLE visitor CONNECTION LIMIT 5");
    EXPECT_OUTPUT(RUN_THERE "-b flat:postgres -w instances --clients 8 --duration 0.1" ARTISTS
                            " >log && cut -d, -f4 out/clients.csv",
                  "status\nunsupported\n");
    check_nothing_is_left(own);
    stores_close(&stores);
}

static void a_schema_that_cannot_be_dropped_is_named(void) {
    Stores stores;
    const char *own = open_server(
        &stores,
        "CREATE FUNCTION refuse() RETURNS event_trigger LANGUAGE plpgsql AS "
        "$$ BEGIN IF current_query() LIKE '%\\_1 CASCADE' THEN RAISE 'not today'; END IF; END $$;"
        "CREATE EVENT TRIGGER keep ON ddl_command_start WHEN TAG IN ('DROP SCHEMA') EXECUTE "
        "FUNCTION refuse()");
    const char *said = shell(SMALL_RUN " 2>&1 | grep warning").out;
    CHECK_TEXT(said, format("warning: the schema %s may still be on your server, since dropping it "
                            "failed: PostgreSQL: not today\n",
                            ask(own, "SELECT string_agg(nspname, ' ') FROM pg_namespace WHERE "
                                     "nspname LIKE 'rdfbench%'")));
    EXPECT_OUTPUT("rm -r out; { " LONG_RUN " --pg \"$SERVER\" -b flat:postgres & " WAIT_FOR_CELLS
                  "kill -9 $!; } 2>&1 | grep -c 'warning: the schema rdfbench_.*_1 may still be'",
                  "1\n");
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
                  "14\n");
    EXPECT_REFUSAL("RDFBENCH_PG_BINDIR=$PWD rdfbench run -b flat:postgres odp:0.001",
                   "flat:postgres is unavailable");
    EXPECT_OK("RDFBENCH_PG_BINDIR=$PWD rdfbench run -b flat -w none --no-plot odp:0.001");
}

SUITE(TEST(the_private_server_is_private_and_goes_with_ctrl_c),
      TEST(a_killed_server_costs_only_its_own_cells), TEST(the_users_server_is_left_as_it_was),
      TEST(a_pooler_that_shares_sessions_is_refused_untouched),
      TEST(a_pooler_in_session_mode_works), TEST(a_lost_search_path_puts_nothing_in_public),
      TEST(the_servers_switches_change_no_plan),
      TEST(a_server_that_can_hold_no_store_is_refused_once),
      TEST(only_the_users_server_heeds_the_pg_variables),
      TEST(the_limits_of_a_default_server_are_unsupported),
      TEST(a_schema_that_cannot_be_dropped_is_named), TEST(no_message_quotes_a_password),
      TEST(without_a_server_only_its_backends_are_missing))
