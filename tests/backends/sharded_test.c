/* The engine sharded, on its private servers and on the user's. */
#include "tests/support/ask_server.h"
#include "tests/support/random_data.h"
#include "tests/support/stores.h"

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define RUN "rdfbench run --quick --mix 0 --processes 1 --no-plot --force -o out "
#define THERE "--pg \"$SERVER\" --pg-shard \"$FIRST\" --pg-shard \"$SECOND\" "
#define WRITE_TREE                                                                                 \
    "for i in {2..3000}; do echo \"<x:$i> <" NS_RDFS "subClassOf> <x:$((i / 2))> .\"; done "       \
    ">tree.nt"

static void open_two_shards(Stores *stores, const char *backends) {
    *stores = (Stores){.known = registry_all()};
    Error error;
    REQUIRE(registry_select(&stores->known, backends, "sharded", &stores->specs, &error) &&
                site_open(&stores->site, &stores->specs, &(BackendOptions){.shards = 2}, &error),
            error.message);
}

/* Each seed takes another twelfth of the templates' queries. */
static void every_layout_equals_the_reference(void) {
    enum { EVERY = 12, SPARQL_QUERIES = 4 };
    /* Its functions run in a subplan that gives a shard its argument. */
    static const char compares[] = "SELECT ?s { ?s ?p ?o FILTER (?o < 5 || ?o != ?s) }";
    Stores stores;
    open_two_shards(&stores, "flat,flat-ids,path,path-range,closure,generic");
    for (uint64_t seed = 0; seed < suite_seeds(1); seed++) {
        Random random = {seed};
        Graph graph = random_graph(&random, seed % 2);
        Workload workload = {0};
        random_template_queries(&random, &graph, &workload);
        size_t kept = 0;
        for (size_t i = 0; i < workload.count; i++)
            if (i % EVERY == seed % EVERY)
                workload.items[kept++] = workload.items[i];
            else
                query_free(&workload.items[i]);
        workload.count = kept;
        for (int i = 0; i < SPARQL_QUERIES; i++) {
            char *text = i ? random_sparql(&random, &graph, false) : text_copy(compares);
            Error error;
            REQUIRE(workload_add_line(format("sparql %s", text),
                                      &(WorkloadOptions){.graph = &graph}, &workload, &error),
                    error.message);
            free(text);
        }
        stores_check(&stores, &graph, &workload, (BackendOptions){.max_path_rows = 130},
                     format("seed %u", (unsigned)seed));
        workload_free(&workload);
        graph_free(&graph);
    }
    stores_close(&stores);
}

/* The values of one key in results.json, with spaces between them. */
static const char *recorded(const char *key) {
    return shell("grep -oP '\"%s\":\"?\\K[^\",}]*' out/results.json | xargs", key).out;
}

static void private_shards_are_measured_and_evicted(void) {
    write_file("w", "describe <http://example.org/r1>\n");
    EXPECT_OK(RUN "--shards 1 --cold --loads 2 --clients 2 --duration 0.05 -w w "
                  "-b flat,schema,hexastore --engines sharded" ARTISTS);
    CHECK_TEXT(recorded("shard"), "1\n");
    CHECK_TEXT(recorded("shard_statements"), "1\n");
    CHECK_TEXT(recorded("cold"), "true true\n");
    EXPECT_OUTPUT(
        "cut -d, -f3 out/loads.csv | xargs; grep flat out/clients.csv | cut -d, -f4; "
        "grep -c 'no partition keys\\|makes its own tables' out/results.json; ls -A $TMPDIR",
        "status ok unsupported unsupported\nok\n4\n");
}

/* Private servers that stand for the user's. On the shards, `visitor` needs a password. */
static void open_servers(Stores *stores) {
    static const char *const variables[] = {"FIRST", "SECOND"};
    open_two_shards(stores, "flat");
    const PrivateShards *shards = &stores->site.shards;
    REQUIRE(shards->conninfos.items && shards->folders.items, "no shards");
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
    CHECK_TEXT(recorded("shard"), "1 2 1 2 1 2\n");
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

/* From now on a query by predicate hangs on the second shard, in each store that is loaded. */
static void make_queries_hang(const Site *site) {
    ask(site->shards.conninfos.items[1],
        "CREATE FUNCTION hang() RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN "
        "IF EXISTS (SELECT FROM pg_cursors WHERE statement ~ 'predicate = ') THEN "
        "RAISE LOG 'hanging'; PERFORM pg_sleep(600); END IF; RETURN true; END $$;"
        "CREATE FUNCTION rig() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN "
        "IF to_regclass('triple') IS NULL THEN RETURN; END IF; "
        "ALTER TABLE triple ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; "
        "DROP POLICY IF EXISTS hang ON triple; "
        "CREATE POLICY hang ON triple USING (public.hang()); END $$;"
        "CREATE EVENT TRIGGER rig ON ddl_command_end WHEN TAG IN ('CREATE INDEX') "
        "EXECUTE FUNCTION rig()");
    write_file("w", "statements rdf:type\n");
}

#define LOG " $SITE/shard2/server.log"
#define HANGING_RUN                                                                                \
    "truncate -s 0" LOG "; set -m; " RUN THERE "--timeout 60 -b flat:sharded -w w" ARTISTS " "
#define ONCE_IT_HANGS                                                                              \
    "& until grep -aq 'LOG:  hanging'" LOG "; do kill -0 $! || exit 3; sleep 0.02; done; "

static void check_interruptions(const Site *site) {
    EXPECT_EXIT(HANGING_RUN ONCE_IT_HANGS "kill -INT -$!; wait $!", 130, "");
    CHECK_TEXT(count_leftovers(site), "0 0 0");
    EXPECT_REFUSAL("rdfbench run --resume out --pg \"$SERVER\"", "give --pg-shard again");
    EXPECT_REFUSAL("rdfbench run --resume out --pg \"$SERVER\" --pg-shard \"$FIRST\"",
                   "began with 2 of --pg-shard");
    /* The pipe stays open until the janitor has ended. */
    EXPECT_OK("{ truncate -s 0" LOG "; rdfbench run --resume out " THERE ONCE_IT_HANGS
              "kill -9 $!; } 2>&1 | cat");
    CHECK_TEXT(count_leftovers(site), "0 0 0");
}

/* With --keep nothing ends the shard's session, so only a cancel can end its statement. */
static void check_a_time_out_cancels_on_the_shards(const Site *site) {
    EXPECT_EXIT(HANGING_RUN "--keep --timeout 1.5", 0, "1 timeout");
    EXPECT_OK("for i in {1..500}; do grep -aq 'canceling statement due to user request'" LOG
              " && exit; sleep 0.02; done; false");
    CHECK_TEXT(count_leftovers(site), "7 1 1");
}

/* The extension stays for the store that was kept. */
static void check_a_dead_shard_gives_an_error(const Site *site) {
    EXPECT_EXIT(
        format(HANGING_RUN ONCE_IT_HANGS "kill -QUIT %d; wait $!", (int)site->shards.servers[1]), 1,
        "_1_shard2: cannot connect");
    EXPECT_OUTPUT("cut -d, -f7 out/queries.csv", "status\nerror\n");
    CHECK_TEXT(ask(site->conninfo, "SELECT count(*) FROM pg_foreign_server"), "2");
}

#define CONVERT "rdfbench convert -b flat:sharded" ARTISTS " "
#define AS_VISITOR CONVERT THERE "--pg \"$SERVER user=visitor\" "

static void check_what_is_lacking_is_said(const Site *site) {
    const char *own = site->conninfo;
    ask(own, "CREATE DATABASE worded TEMPLATE template0 LOCALE 'C.UTF-8'");
    EXPECT_REFUSAL(CONVERT THERE "--pg \"$SERVER dbname=worded\"", "must sort text by its bytes");
    ask(own, "CREATE ROLE visitor LOGIN; GRANT CREATE ON DATABASE postgres TO visitor");
    EXPECT_REFUSAL(AS_VISITOR, "`CREATE EXTENSION postgres_fdw`");
    ask(own, "CREATE EXTENSION postgres_fdw");
    EXPECT_REFUSAL(AS_VISITOR, "`GRANT USAGE ON FOREIGN DATA WRAPPER");
    ask(own, "GRANT USAGE ON FOREIGN DATA WRAPPER postgres_fdw TO visitor");
    EXPECT_REFUSAL(CONVERT "--pg \"$SERVER\" --pg-shard 'password=a hunter2'",
                   "--pg-shard 1: expected `keyword");
    EXPECT_REFUSAL(format(CONVERT "--pg \"$SERVER user=visitor\" --pg-shard \"%s\"",
                          site->shards.conninfos.items[0]),
                   "--pg-shard 1: the coordinator cannot use it: PostgreSQL: password");
    EXPECT_OK(AS_VISITOR);
    CHECK_TEXT(count_leftovers(site), "1 0 0"); /* the user's own extension */
    ask(own, "DROP EXTENSION postgres_fdw");
}

/* One test, since the servers take seconds to set up. */
static void the_users_servers_are_checked_and_left_as_they_were(void) {
    Stores stores;
    open_servers(&stores);
    check_what_is_lacking_is_said(&stores.site);
    check_look_ups_fetch_only_their_rows(&stores.site);
    check_the_count_of_statements();
    make_queries_hang(&stores.site);
    check_interruptions(&stores.site);
    check_a_time_out_cancels_on_the_shards(&stores.site);
    check_a_dead_shard_gives_an_error(&stores.site);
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

static void a_third_engine_leaves_the_table_of_sizes_as_it_is(void) {
    EXPECT_OUTPUT("rdfbench inspect \"$SOURCE\"/tests/data/artists.ttl | grep '^flat-ids' | xargs",
                  "flat-ids 3.83 kB 7.67 kB\n");
}

static void a_run_that_times_nothing_says_so(void) {
    EXPECT_EXIT("rdfbench run --quick --no-plot -b schema:sharded --shards 1 -w types -o out "
                "\"$SOURCE\"/tests/data/artists.ttl",
                0, "No answer was timed.");
}

SUITE(TEST(a_third_engine_leaves_the_table_of_sizes_as_it_is),
      TEST(a_run_that_times_nothing_says_so), TEST(every_layout_equals_the_reference),
      TEST(private_shards_are_measured_and_evicted),
      TEST(the_users_servers_are_checked_and_left_as_they_were),
      TEST(options_that_cannot_go_together_are_refused))
