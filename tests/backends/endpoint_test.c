/* The `sparql` backend: against the real Virtuoso, and against a server that misbehaves. */
#include "base/clock.h"
#include "tests/support/http_server.h"
#include "tests/support/stores.h"

#define WITH_VIRTUOSO "\"$SOURCE\"/scripts/with-virtuoso.sh bash -euo pipefail script"
#define ROWS(bindings)                                                                             \
    http_reply(200, "{\"head\":{\"vars\":[\"c1\"]},\"results\":{\"bindings\":[" bindings "]}}")

static void virtuoso_answers_every_template(void) {
    write_file("more.ttl", TURTLE_PREFIXES ":r1 :note [ :text \"a \\\"quote\\\"\\n遺伝子\"@ja ] .");
    write_file(
        "script",
        "ask() { rdfbench query -b sparql --endpoint $ENDPOINT \"$@\"; }\n"
        "rdfbench run -b sparql --endpoint $ENDPOINT --endpoint-load --budget 0.001 --no-plot -o "
        "out \"$SOURCE\"/tests/data/artists.ttl more.ttl >&2\n"
        "tail -n +2 out/queries.csv | cut -d, -f3 | sort -u | wc -l\n"
        "ask --endpoint-load --rql 'select $X from Regional{:$X} where $X like \"*Hotel*\"' "
        "\"$SOURCE\"/tests/data/catalog.ttl | wc -l\n"
        /* Its graph is gone; a kept one can be asked again without loading. */
        "ask -q 'instances :Painter' \"$SOURCE\"/tests/data/artists.ttl 2>&1 | grep -c '0 rows "
        "where 1 are right' || true\n"
        "graph=$(ask --endpoint-load --keep -q 'instances :Painter' "
        "\"$SOURCE\"/tests/data/artists.ttl 2>&1 | grep -o 'urn:.*')\n"
        "ask --endpoint-graph $graph -q all-classes \"$SOURCE\"/tests/data/artists.ttl | wc -l\n");
    EXPECT_OUTPUT(WITH_VIRTUOSO, "36\n3\n1\n7\n");
}

static void virtuosos_differences_are_named(void) {
    write_file("a.ttl", TURTLE_PREFIXES ":a :n \"01\"^^xsd:integer ; :p 1, 2, 3, 4, 5, 6, 7 .");
    write_file("script", "rdfbench query -b sparql --endpoint $ENDPOINT --endpoint-load -q 'value "
                         ":a :n' -q 'value :a :p' a.ttl\n");
    const Shell result = shell("VIRTUOSO_ROW_LIMIT=5 " WITH_VIRTUOSO);
    CHECK_WHY(result.status == 1 && strstr(result.err, "rewrites typed literals") &&
                  strstr(result.err, "row limit of 5"),
              "%s", result.err);
}

static const char *misbehave(const char *request) {
    if (strstr(request, "fails"))
        return http_reply(503, "overloaded");
    if (strstr(request, "drops"))
        return NULL;
    if (strstr(request, "babbles"))
        return http_reply(200, "<html>");
    if (strstr(request, "dawdles"))
        clock_sleep(30);
    return ROWS("{\"c1\":{\"type\":\"bnode\",\"value\":\"renamed\"}}");
}

static void trouble_becomes_a_cells_status(void) {
    HttpServer server = http_server_start(misbehave);
    write_file("a.ttl", TURTLE_PREFIXES ":a :fine [] .");
    write_file("w", "value :a :fine\nvalue :a :fails\nvalue :a :drops\nvalue :a :babbles\nvalue :a "
                    ":dawdles\nvalue :a :lies\ndescribe _:b1\n");
    EXPECT_EXIT(
        format("rdfbench run -b sparql --endpoint 'http://me:hunter2@%s/sparql?key=hunter2' "
               "--timeout 1 -w w -o out a.ttl >log 2>&1",
               server.address),
        1, "");
    EXPECT_OUTPUT("cut -d, -f7 out/queries.csv | xargs",
                  "status ok error error error timeout wrong unsupported\n");
    EXPECT_OK("grep -q 'HTTP 503: overloaded' log && ! grep -r hunter2 log out && ! grep -q "
              "update= requests.log");
    EXPECT_OUTPUT(
        format("rm connections.log; head -n 1 w >w1; rdfbench run -b sparql --endpoint http://%s/ "
               "-w w1 --no-plot -o again a.ttl >/dev/null; cat connections.log",
               server.address),
        "connected\n");
    http_server_stop(&server);
}

static void loading_touches_only_its_own_graph(void) {
    HttpServer server = http_server_start(misbehave);
    write_file("a.ttl", TURTLE_PREFIXES ":a :fine :b .");
    EXPECT_OK(format("rdfbench run -b sparql --endpoint http://%s/ --endpoint-load -w none "
                     "--no-plot -o out a.ttl",
                     server.address));
    EXPECT_OUTPUT("grep -o '^update=.*' requests.log | sed -E 's/%20/ /g; "
                  "s/%3Curn%3Ax-rdfbench%3Ardfbench_[0-9a-f]{16}%3E.*/OURS/' | uniq",
                  "update=INSERT DATA %7B GRAPH OURS\nupdate=DROP SILENT GRAPH OURS\n");
    http_server_stop(&server);
}

SUITE(TEST(virtuoso_answers_every_template), TEST(virtuosos_differences_are_named),
      TEST(trouble_becomes_a_cells_status), TEST(loading_touches_only_its_own_graph))
