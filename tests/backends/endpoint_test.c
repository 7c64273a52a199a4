/* The `sparql` backend: against the real Virtuoso, and against a server that misbehaves. */
#include "base/clock.h"
#include "base/files.h"
#include "base/json.h"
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
        "rdfbench run -b sparql --endpoint $ENDPOINT --endpoint-load --budget 0.001 --mix 0 "
        "--no-plot -o "
        "out \"$SOURCE\"/tests/data/artists.ttl more.ttl >&2\n"
        "tail -n +2 out/queries.csv | cut -d, -f3 | sort -u | wc -l\n"
        "grep -q counted_triples out/results.json\n"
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

static void virtuoso_gets_the_users_own_text(void) {
    write_file("a.ttl", TURTLE_PREFIXES ":a :n 1, 2 ; :to :b, :c . :b :n 4 .");
    write_file(
        "script",
        "ask() { rdfbench query -b sparql --endpoint $ENDPOINT --endpoint-load \"$@\" a.ttl; }\n"
        "ask --explain --sparql 'SELECT  ?s { ?s :n 1 } # mine'\n"
        "ask --sparql 'SELECT ?s { ?s :to ?o OPTIONAL { ?o :n ?n } }' "
        "--sparql 'SELECT (AVG(?n) AS ?m) (SAMPLE(?s) AS ?any) { ?s :n ?n }' "
        "--sparql 'SELECT ?n { ?s :n ?n } ORDER BY DESC(?n) LIMIT 2' "
        "--sparql 'CONSTRUCT { ?o :from [ :is ?s ] } { ?s :to ?o }' | grep -vc '^#'\n");
    EXPECT_OUTPUT(WITH_VIRTUOSO, "PREFIX : <" EX ">\nSELECT  ?s { ?s :n 1 } # mine\n8\n");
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
               "-w w1 --mix 0 --no-plot -o again a.ttl >/dev/null; wc -l <connections.log",
               server.address),
        "6\n"); /* one for each process */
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

#define ONE_VALUE(type, value)                                                                     \
    "{\"results\":{\"bindings\":[{\"c1\":{\"type\":\"" type "\",\"value\":\"" value "\"}}]}}"
#define NO_ROWS "{\"results\":{\"bindings\":[]}}"
#define PARTIAL "X-SQL-State: S1TAT\r\nX-SQL-Message: interrupted by result timeout\r\n"

/* A store that holds the one triple `:a :p :b`. */
static const char *behave(const char *request) {
    return http_reply(200, strstr(request, "COUNT")  ? ONE_VALUE("literal", "1")
                           : strstr(request, "=ASK") ? "{\"boolean\":false}"
                                                     : ONE_VALUE("uri", EX "b"));
}

static HttpServer start_store(HttpHandler handler) {
    const HttpServer server = http_server_start(handler);
    setenv("HOST", server.address, true);
    write_file("a.ttl", TURTLE_PREFIXES ":a :p :b .");
    write_file("w", "value :a :p\n");
    return server;
}

#define RUN_AT(path)                                                                               \
    "rdfbench run -b sparql --quick --mix 0 --no-plot --force -w w -o out a.ttl --endpoint "       \
    "http://me:hunter2@$HOST/" path

static bool is_for(const char *request, const char *path) {
    return text_starts(request, format("POST /%s", path));
}

static double recorded(const char *list, const char *key) {
    json_t *run = json_load_file("out/results.json", 0, NULL);
    const json_t *value = json_object_get(json_array_get(json_object_get(run, list), 0), key);
    CHECK_WHY(json_is_number(value), "%s has no %s", list, key);
    const double number = json_number_value(value);
    json_decref(run);
    return number;
}

static const char *cling(const char *request) {
    const bool dropping = strstr(request, "=DROP"), again = file_exists("dropped");
    if (dropping)
        write_file("dropped", "");
    if (dropping && (is_for(request, "refuses") || (is_for(request, "first") && !again) ||
                     (is_for(request, "second") && again)))
        return http_reply(403, "not today");
    if (is_for(request, "pretends") && strstr(request, "=ASK"))
        return http_reply(200, "{\"boolean\":true}");
    if (strstr(request, "=INSERT") && is_for(request, "refuses-slowly")) {
        write_file("loading", "");
        clock_sleep(300);
    }
    return behave(request);
}

static void check_warning(const char *command, const char *cause) {
    const char *said = shell("rm -f requests.log; { %s; } 2>&1 | grep warning", command).out,
               *name = shell("grep -om1 'rdfbench_[0-9a-f]*' requests.log | tr -d '\\n'").out;
    CHECK_TEXT(said, format("warning: the graph <urn:x-rdfbench:%s> may still be on the endpoint, "
                            "since dropping it failed: the endpoint %s\n",
                            name, cause));
}

static void a_graph_that_cannot_be_dropped_is_named(void) {
    HttpServer server = start_store(cling);
    const char *refusal = "answered HTTP 403: not today";
    check_warning(RUN_AT("refuses --endpoint-load"), refusal);
    check_warning("rdfbench query -b sparql -q 'value :a :p' a.ttl --endpoint http://$HOST/refuses "
                  "--endpoint-load",
                  refusal);
    check_warning(RUN_AT("refuses-slowly --endpoint-load") " & until [ -e loading ]; do sleep "
                                                           "0.02; done; kill -9 $!",
                  refusal);
    check_warning(RUN_AT("pretends --endpoint-load"), "reported success, but kept triples");
    /* One success is enough. */
    EXPECT_OK("rm dropped; " RUN_AT("first --endpoint-load") " 2>log && ! grep warning log");
    EXPECT_OK("rm dropped; " RUN_AT("second --endpoint-load") " 2>log && ! grep warning log");
    http_server_stop(&server);
}

static void the_triples_are_counted_after_loading(void) {
    HttpServer server = start_store(behave);
    EXPECT_OK(RUN_AT(" --endpoint-load") " && grep -q '\"counted_triples\":1' out/results.json");
    write_file("a.ttl", TURTLE_PREFIXES ":a :p :b ; :q :c, 1 .");
    EXPECT_EXIT(RUN_AT(" --endpoint-load"), 1,
                "error: the endpoint holds 1 triple after 3 were loaded");
    write_file("a.ttl", TURTLE_PREFIXES ":a :n 1, 01 .");
    EXPECT_EXIT(RUN_AT(" --endpoint-load -w none"), 0, "may merge typed literals");
    http_server_stop(&server);
    server = start_store(misbehave);
    EXPECT_EXIT(RUN_AT(" --endpoint-load -w none"), 0,
                "uncounted: the endpoint's reply has no number");
    http_server_stop(&server);
}

static const char *redirect_to(int status, const char *location) {
    return http_reply_with(status, format("Location: %s\r\n", location), location);
}

static const char *redirect(const char *request) {
    const char *host = strstr(request, "Host: ") + strlen("Host: ");
    host = format("%.*s", (int)strcspn(host, "\r"), host);
    if (is_for(request, "temporary"))
        return redirect_to(307, "/store");
    if (is_for(request, "permanent"))
        return redirect_to(308, format("http://%s/store", host));
    if (is_for(request, "loop"))
        return redirect_to(307, "loop");
    if (is_for(request, "found"))
        return redirect_to(302, "/store?key=hunter2");
    if (is_for(request, "secure"))
        return redirect_to(308, format("https://%s/store", host));
    if (is_for(request, "away"))
        return redirect_to(307, format("http://me:hunter2@%s/other?key=hunter2", getenv("OTHER")));
    return strstr(request, "Authorization: Basic bWU6aHVudGVyMg==")
               ? behave(request)
               : http_reply_with(401, "WWW-Authenticate: Basic realm=\"store\"\r\n", "");
}

static void check_not_followed(const char *path, const char *message) {
    EXPECT_EXIT(format(RUN_AT("%s") " >log 2>&1; status=$?; cat log; exit $status", path), 1,
                message);
    EXPECT_OK("! grep -r hunter2 log out && ! grep 'POST /other' requests.log");
}

static void redirects_are_followed_within_the_origin(void) {
    HttpServer other = http_server_start(behave);
    setenv("OTHER", other.address, true);
    HttpServer server = start_store(redirect);
    EXPECT_OK(RUN_AT("temporary --endpoint-load") " 2>log && ! grep -E 'warning|uncounted' log");
    EXPECT_OUTPUT(RUN_AT("permanent") " >log && grep -c 'POST /permanent' requests.log",
                  "6\n"); /* once in each process */
    check_not_followed("loop", "too many in a row");
    check_not_followed("found", format("HTTP 302, a redirect to http://%s/store,", server.address));
    check_not_followed("secure", format("a redirect to https://%s/store,", server.address));
    check_not_followed("away", format("a redirect to http://%s/other,", other.address));
    http_server_stop(&server);
    http_server_stop(&other);
}

enum { PAUSE = 3 };

/* Refuses each connection's first update, and its sixth query, which falls in a sample. */
static const char *throttle(const char *request) {
    static unsigned queries, updates;
    static double free_at;
    if (is_for(request, "always") || is_for(request, "tomorrow"))
        return http_reply_with(
            429, is_for(request, "always") ? "Retry-After: 0\r\n" : "Retry-After: 86400\r\n",
            "busy");
    if (clock_seconds() < free_at)
        return http_reply(403, "too early");
    const bool inserting = strstr(request, "=INSERT");
    if (inserting ? ++updates != 1 : ++queries != 6)
        return behave(request);
    free_at = clock_seconds() + PAUSE;
    return inserting ? http_reply_with(503,
                                       "Date: Sun, 06 Nov 1994 08:49:30 GMT\r\nRetry-After: Sun, "
                                       "06 Nov 1994 08:49:33 GMT\r\n",
                                       "")
                     : http_reply_with(429, format("Retry-After: %d\r\n", PAUSE), "");
}

/* The limits are below the pause, so a pause that counted would be a time-out. */
static void retry_after_is_honoured_outside_the_clock(void) {
    HttpServer server = start_store(throttle);
    EXPECT_EXIT(RUN_AT(" --endpoint-load --timeout 2 --load-timeout 2 --clients 1 --duration 2"), 0,
                "Retry-After");
    EXPECT_OUTPUT("cut -d, -f7 out/queries.csv | xargs", "status ok\n");
    CHECK(recorded("loads", "load_s") < PAUSE && recorded("cells", "ci_high_ms") < PAUSE * 1e3);
    CHECK(recorded("clients", "paused_s") >= PAUSE && recorded("clients", "seconds") < PAUSE &&
          recorded("clients", "p99_ms") < PAUSE * 1e3);
    EXPECT_EXIT("rm requests.log; " RUN_AT("always"), 1, "gave up at `Retry-After: 0`");
    EXPECT_EXIT(RUN_AT("tomorrow"), 1, "gave up at `Retry-After: 86400`");
    EXPECT_OUTPUT("grep -c 'POST /always' requests.log; grep -c 'POST /tomorrow' requests.log",
                  "11\n1\n");
    http_server_stop(&server);
}

static const char *cut_short(const char *request) {
    static unsigned executions; /* on this connection; however slow, the first has two */
    if (is_for(request, "once") &&
        (strstr(request, "COUNT") || strstr(request, "=ASK") || ++executions != 2))
        return behave(request);
    return http_reply_with(200, PARTIAL, is_for(request, "torn") ? "{\"results\":" : NO_ROWS);
}

static void a_partial_result_is_named_as_the_cause(void) {
    HttpServer server = start_store(cut_short);
    const char *cause = "a partial result (X-SQL-State S1TAT: interrupted by result timeout)";
    EXPECT_EXIT(RUN_AT("always"), 1, format("%s: 0 rows where 1 are right", cause));
    EXPECT_EXIT(RUN_AT("once"), 1, format("%s: its answer is not the same each time", cause));
    EXPECT_EXIT(RUN_AT("torn"), 1, format("%s: the endpoint's reply is not SPARQL JSON", cause));
    http_server_stop(&server);
}

SUITE(TEST(virtuoso_answers_every_template), TEST(virtuoso_gets_the_users_own_text),
      TEST(virtuosos_differences_are_named), TEST(trouble_becomes_a_cells_status),
      TEST(loading_touches_only_its_own_graph), TEST(a_graph_that_cannot_be_dropped_is_named),
      TEST(the_triples_are_counted_after_loading), TEST(redirects_are_followed_within_the_origin),
      TEST(retry_after_is_honoured_outside_the_clock), TEST(a_partial_result_is_named_as_the_cause))
