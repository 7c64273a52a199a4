/* The engine sharded, on its private servers and on the user's. */
#include "backends/engines/cluster.h"
#include "backends/engines/postgres_link.h"
#include "tests/support/random_data.h"
#include "tests/support/stores.h"

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define RUN "rdfbench run --quick --mix 0 --processes 1 --no-plot --force -o out "
#define THERE "--pg \"$SERVER\" --pg-shard \"$FIRST\" --pg-shard \"$SECOND\" "
#define WRITE_TREE                                                                                 \
    "for i in {2..3000}; do echo \"<x:$i> <" NS_RDFS "subClassOf> <x:$((i / 2))> .\"; done "       \
                                                     ">tree.nt"

static void check_graph(Stores *stores, Graph *graph, Workload *workload, const char *label) {
    stores_check(stores, graph, workload, (BackendOptions){.max_path_rows = 130}, label);
    workload_free(workload);
    graph_free(graph);
}

/* Each seed takes another sixth of the templates' queries. */
static void every_layout_equals_the_reference(void) {
    enum { EVERY = 6, SPARQL_QUERIES = 6 };
    Stores stores;
    stores_open(&stores, "flat,flat-ids,path,path-range,closure,generic", "sharded");
    for (uint64_t seed = 0; seed < suite_seeds(1); seed++) {
        Random random = {seed};
        Graph graph = random_graph(&random, seed % 2);
        Workload workload = {0};
        random_template_queries(&random, &graph, &workload);
        size_t kept = 0;
        for (size_t i = seed % EVERY; i < workload.count; i += EVERY)
            workload.items[kept++] = workload.items[i];
        workload.count = kept;
        for (int i = 0; i < SPARQL_QUERIES; i++) {
            char *text = random_sparql(&random, &graph, false);
            Error error;
            REQUIRE(workload_add_line(format("sparql %s", text),
                                      &(WorkloadOptions){.graph = &graph}, &workload, &error),
                    error.message);
            free(text);
        }
        check_graph(&stores, &graph, &workload, format("seed %u", (unsigned)seed));
    }
    stores_close(&stores);
}

/* The values of one key in results.json, with spaces between them. */
static const char *recorded(const char *key) {
    return shell("grep -oP '\"%s\":\"?\\K[^\",}]*' out/results.json | xargs", key).out;
}

static void private_shards_are_measured_and_evicted(void) {
    write_file("w", "describe <http://example.org/r1>\n");
    EXPECT_OK(RUN "--shards 2 --cold --loads 2 --clients 2 --duration 0.05 -w w "
                  "-b flat,schema,hexastore --engines sharded" ARTISTS);
    CHECK_TEXT(recorded("shard"), "1 2\n");
    CHECK_TEXT(recorded("shard_statements"), "1\n");
    CHECK_TEXT(recorded("cold"), "true true\n");
    EXPECT_OUTPUT(
        "cut -d, -f3 out/loads.csv | xargs; grep flat out/clients.csv | cut -d, -f4; "
        "grep -c 'no partition keys\\|makes its own tables' out/results.json; ls -A $TMPDIR",
        "status ok unsupported unsupported\nok\n4\n");
}

static const char *ask(const char *conninfo, const char *sql) {
    Error error;
    PGconn *link = postgres_open(conninfo, "test", &error);
    PGresult *result = link ? postgres_checked(link, PQexec(link, sql), &error) : NULL;
    REQUIRE(result, error.message);
    const char *value = format("%s", PQntuples(result) ? PQgetvalue(result, 0, 0) : "");
    PQclear(result);
    PQfinish(link);
    return value;
}

/* Private servers that stand for the user's. On the shards, `visitor` needs a password. */
static void open_servers(Stores *stores) {
    static const char *const variables[] = {"FIRST", "SECOND"};
    stores_open(stores, "flat", "sharded");
    const PrivateShards *shards = &stores->site.shards;
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *own = shards->conninfos.items[i];
        EXPECT_OK(format("sed -i '1i local all visitor scram-sha-256' %s/data/pg_hba.conf",
                         shards->folders.items[i]));
        ask(own,
            "CREATE ROLE visitor LOGIN PASSWORD 'hunter2''s'; GRANT CREATE ON DATABASE postgres "
            "TO visitor; ALTER ROLE visitor SET log_statement = 'all'; SELECT pg_reload_conf()");
        setenv(variables[i], format("%s user=visitor password='hunter2\\'s'", own), true);
    }
    setenv("SERVER", stores->site.conninfo, true);
    setenv("SITE", stores->site.folder, true);
}

/* Of all that a run may create, on the coordinator and the two shards. */
static const char *count_leftovers(const Site *site) {
    const char *sql =
        "SELECT (SELECT count(*) FROM pg_namespace WHERE nspname ~ '^rdfbench') + "
        "(SELECT count(*) FROM pg_foreign_server) + (SELECT count(*) FROM pg_user_mapping) + "
        "(SELECT count(*) FROM pg_extension WHERE extname = 'postgres_fdw')";
    return format("%s %s %s", ask(site->conninfo, sql), ask(site->shards.conninfos.items[0], sql),
                  ask(site->shards.conninfos.items[1], sql));
}

static void check_look_ups_fetch_only_their_rows(const Site *site) {
    write_file("w", "descendants <x:400>\ndescribe <x:7>\n");
    EXPECT_OK(WRITE_TREE
              "; " RUN THERE "--explain -w w -b flat,flat-ids --engines sharded tree.nt "
              ">log 2>&1 && ! grep -r hunter2 out log && grep -q 'Remote SQL' out/results.json");
    /* 6 descendants and 1 triple; with a dictionary, also their terms and the arguments' ids. */
    CHECK_TEXT(recorded("shard_rows"), "6 15 1 4\n");
    CHECK_TEXT(count_leftovers(site), "0 0 0");
}

/* The query is executed once here, so the shards' own logs must show as many cursors. */
static void check_the_count_of_statements(void) {
    const char *counted =
        shell("grep -oP 'flat-ids.*descendants.*\"shard_statements\":\\K\\d+' out/results.json")
            .out;
    EXPECT_OUTPUT("truncate -s 0 $SITE/shard*/server.log; rdfbench query " THERE
                  "-b flat-ids:sharded -q 'descendants <x:400>' tree.nt >rows && cat "
                  "$SITE/shard*/server.log | "
                  "grep -acE '^\\s+SELECT .* FROM rdfbench.* WHERE'",
                  counted);
}

#define ON_SHARD_LOG(pattern)                                                                      \
    "until grep -aq '" pattern "' $SITE/shard2/server.log; do sleep 0.02; done; "
#define LONG_RUN                                                                                   \
    "truncate -s 0 $SITE/shard2/server.log; rm -rf out; set -m; rdfbench run --no-plot -o "        \
    "out " THERE "-b flat:sharded -w descendants,instances" ARTISTS " "

static void check_interruptions(const Site *site) {
    EXPECT_EXIT(LONG_RUN "& " ON_SHARD_LOG("predicate = ") "kill -INT -$!; wait $!", 130, "");
    CHECK_TEXT(count_leftovers(site), "0 0 0");
    EXPECT_REFUSAL("rdfbench run --resume out --pg \"$SERVER\"", "give --pg-shard again");
    EXPECT_REFUSAL("rdfbench run --resume out --pg \"$SERVER\" --pg-shard \"$FIRST\"",
                   "began with 2 of --pg-shard");
    /* The pipe stays open until the janitor has ended. */
    EXPECT_OK("{ " LONG_RUN "& " ON_SHARD_LOG("CREATE TABLE triple") "kill -9 $!; } 2>&1 | cat");
    CHECK_TEXT(count_leftovers(site), "0 0 0");
}

/* A lock holds the query up on a shard. With --keep nothing ends its session, so only a cancel can
 * have ended the wait. */
static void check_a_time_out_cancels_on_the_shards(const Site *site) {
    const char *shard = site->shards.conninfos.items[1];
    write_file("hold.sql",
               "SELECT format('BEGIN; LOCK %I.triple', max(schemaname)) FROM pg_tables "
               "WHERE tablename = 'triple' \\gexec\n\\! until [ -e ended ]; do sleep 0.02; done\n"
               "\\! for i in $(seq 500); do grep -aq 'canceling statement' "
               "$SITE/shard2/server.log && break; sleep 0.02; done\n");
    char *programs = cluster_find_programs();
    EXPECT_EXIT(
        format(LONG_RUN "--keep --mix 0 --timeout 0.3 -w instances --quick & run=$!; " ON_SHARD_LOG(
                   "predicate = ") "%s/psql -X \"%s\" -f hold.sql & wait $run; touch ended; wait",
               programs, shard),
        0, "1 timeout");
    free(programs);
    EXPECT_OK("grep -aq 'canceling statement due to user request' $SITE/shard2/server.log");
}

static void check_a_dead_shard_gives_errors(const Site *site) {
    EXPECT_EXIT(format(LONG_RUN "--mix 0 & " ON_SHARD_LOG("predicate = ") "kill -QUIT %d; wait $!",
                       (int)site->shards.servers[1]),
                1, "_1_shard2: cannot connect");
    EXPECT_OUTPUT("tail -n +2 out/queries.csv | cut -d, -f7 | sort -u", "error\n");
    CHECK_TEXT(ask(site->conninfo, "SELECT count(*) FROM pg_foreign_data_wrapper"), "0");
}

static void the_users_servers_are_left_as_they_were(void) {
    Stores stores;
    open_servers(&stores);
    check_look_ups_fetch_only_their_rows(&stores.site);
    check_the_count_of_statements();
    check_interruptions(&stores.site);
    check_a_dead_shard_gives_errors(&stores.site);
    stores_close(&stores);
}

#define CONVERT "rdfbench convert -b flat:sharded" ARTISTS " "

static void what_the_servers_lack_is_said_before_loading(void) {
    Stores stores;
    open_servers(&stores);
    const char *own = stores.site.conninfo;
    EXPECT_REFUSAL(CONVERT THERE "--pg-shard 'password=a hunter2'",
                   "--pg-shard 3: expected `keyword");
    ask(own, "CREATE DATABASE worded TEMPLATE template0 LOCALE 'C.UTF-8'");
    EXPECT_REFUSAL(CONVERT THERE "--pg \"$SERVER dbname=worded\"", "must sort text by its bytes");
    ask(own, "CREATE ROLE visitor LOGIN; GRANT CREATE ON DATABASE postgres TO visitor");
    setenv("SERVER", format("%s user=visitor", own), true);
    EXPECT_REFUSAL(CONVERT THERE, "`CREATE EXTENSION postgres_fdw`");
    ask(own, "CREATE EXTENSION postgres_fdw");
    EXPECT_REFUSAL(CONVERT THERE, "`GRANT USAGE ON FOREIGN DATA WRAPPER");
    ask(own, "GRANT USAGE ON FOREIGN DATA WRAPPER postgres_fdw TO visitor");
    EXPECT_REFUSAL(format(CONVERT THERE "--pg-shard \"%s\"", stores.site.shards.conninfos.items[2]),
                   "--pg-shard 3: the coordinator cannot use it: PostgreSQL: password");
    EXPECT_OK(CONVERT THERE);
    CHECK_TEXT(count_leftovers(&stores.site), "1 0 0"); /* the user's own extension */
    check_a_time_out_cancels_on_the_shards(&stores.site);
    CHECK_TEXT(count_leftovers(&stores.site), "6 1 1"); /* what --keep kept */
    stores_close(&stores);
}

static void options_that_cannot_go_together_are_refused(void) {
    EXPECT_REFUSAL(CONVERT "--shards 33", "at most 32");
    EXPECT_REFUSAL(CONVERT "--pg-shard \"host=$PWD\"", "--pg-shard needs --pg");
    EXPECT_REFUSAL(CONVERT "--pg \"host=$PWD\"", "needs a --pg-shard");
    EXPECT_REFUSAL(CONVERT "--pg \"host=$PWD\" --shards 2", "--shards starts private servers");
    EXPECT_OUTPUT("rdfbench list backends | grep -o '^[a-z-]*:sharded' | cut -d: -f1 | xargs",
                  "path flat generic flat-ids path-range closure\n");
}

SUITE(TEST(every_layout_equals_the_reference), TEST(private_shards_are_measured_and_evicted),
      TEST(the_users_servers_are_left_as_they_were),
      TEST(what_the_servers_lack_is_said_before_loading),
      TEST(options_that_cannot_go_together_are_refused))
