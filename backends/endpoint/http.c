#include "backends/endpoint/http.h"

#include "backends/endpoint/redirect.h"
#include "base/clock.h"
#include "datasets/input/fetch.h"

#include <strings.h>

/* All but the first are for one request. */
enum { QUOTED_REPLY = 300, MOST_REDIRECTS = 5, MOST_RETRIES = 10, MOST_SECONDS_WAITED = 120 };
#define SHORTEST_WAIT 0.1

/* One request, through all its redirects and retries. */
typedef struct {
    char *url;
    long status;
    char retry_after[48], date[48], sql_state[16], sql_message[200]; /* of the last reply */
    unsigned redirects, retries;
    bool detoured; /* by a redirect that is only temporary */
    double waited;
    Http *http;
} Exchange;

static size_t on_body(char *bytes, size_t size, size_t count, void *reply) {
    buffer_add(reply, bytes, size * count);
    return size * count;
}

static void copy_if_named(Text header, const char *name, char *value, size_t size) {
    const size_t length = strlen(name);
    if (header.length <= length || strncasecmp(header.data, name, length) != 0)
        return;
    const Text text = text_trim((Text){header.data + length, header.length - length});
    snprintf(value, size, "%.*s", (int)text.length, text.data);
    text_make_printable(value);
}

// NOLINTNEXTLINE(readability-non-const-parameter): libcurl fixes the signature
static size_t on_header(char *bytes, size_t size, size_t count, void *context) {
    Exchange *exchange = context;
    if (!exchange) /* a closing connection may still speak */
        return size * count;
    Http *http = exchange->http;
    const Text header = {bytes, size * count};
    copy_if_named(header, "Server:", http->server, sizeof http->server);
    copy_if_named(header, "X-SPARQL-MaxRows:", http->row_limit, sizeof http->row_limit);
    copy_if_named(header, "Retry-After:", exchange->retry_after, sizeof exchange->retry_after);
    copy_if_named(header, "Date:", exchange->date, sizeof exchange->date);
    copy_if_named(header, "X-SQL-State:", exchange->sql_state, sizeof exchange->sql_state);
    copy_if_named(header, "X-SQL-Message:", exchange->sql_message, sizeof exchange->sql_message);
    return header.length;
}

static void open_handle(Http *http) {
    http->curl = curl_easy_init();
    if (!http->curl)
        memory_exhausted();
    /* An empty Expect saves a round trip on long requests. */
    static const char *const accepted[] = {"Accept: application/sparql-results+json",
                                           "Accept: text/turtle, application/n-triples"};
    for (size_t i = 0; i < COUNT_OF(accepted); i++)
        http->headers[i] = curl_slist_append(curl_slist_append(NULL, accepted[i]), "Expect:");
    curl_easy_setopt(http->curl, CURLOPT_USERAGENT, "rdfbench");
    curl_easy_setopt(http->curl, CURLOPT_HTTPAUTH, (long)CURLAUTH_ANY);
    curl_easy_setopt(http->curl, CURLOPT_NETRC, (long)CURL_NETRC_OPTIONAL);
    curl_easy_setopt(http->curl, CURLOPT_CONNECTTIMEOUT, 20L);
    curl_easy_setopt(http->curl, CURLOPT_TIMEOUT, http->patience);
    curl_easy_setopt(http->curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(http->curl, CURLOPT_ERRORBUFFER, http->cause);
    curl_easy_setopt(http->curl, CURLOPT_WRITEFUNCTION, on_body);
    curl_easy_setopt(http->curl, CURLOPT_WRITEDATA, &http->reply);
    curl_easy_setopt(http->curl, CURLOPT_HEADERFUNCTION, on_header);
}

static bool send_once(Exchange *exchange, Error *error) {
    Http *http = exchange->http;
    buffer_clear(&http->reply);
    http->cause[0] = http->row_limit[0] = '\0';
    exchange->retry_after[0] = exchange->date[0] = '\0';
    exchange->sql_state[0] = exchange->sql_message[0] = '\0';
    curl_easy_setopt(http->curl, CURLOPT_URL, exchange->url);
    curl_easy_setopt(http->curl, CURLOPT_HEADERDATA, exchange);
    const CURLcode code = curl_easy_perform(http->curl);
    curl_easy_setopt(http->curl, CURLOPT_HEADERDATA, NULL);
    if (code != CURLE_OK) /* only a message about the URL itself could quote a password */
        return FAIL(error, "the request to the endpoint failed: %s",
                    http->cause[0] && code != CURLE_URL_MALFORMAT && !strchr(http->cause, '@')
                        ? http->cause
                        : curl_easy_strerror(code));
    curl_easy_getinfo(http->curl, CURLINFO_RESPONSE_CODE, &exchange->status);
    return true;
}

static bool fail_with_reply(const Exchange *exchange, Error *error) {
    const Text said = utf8_cut(text_trim(text_of_buffer(&exchange->http->reply)), QUOTED_REPLY);
    return FAIL(error, "the endpoint answered HTTP %ld: %.*s", exchange->status, (int)said.length,
                said.data);
}

/* The reply's body is left out, since it tends to repeat the whole URL. */
static bool fail_with_location(const Exchange *exchange, const char *location, const char *why,
                               Error *error) {
    char *shown = fetch_public_url(location);
    error_set(error, "the endpoint answered HTTP %ld, a redirect to %s, which is not followed: %s",
              exchange->status, shown, why);
    free(shown);
    return false;
}

static bool follow(Exchange *exchange, const char *location, Error *error) {
    if (exchange->status != 307 && exchange->status != 308)
        return fail_with_location(exchange, location, "only 307 and 308 keep the request", error);
    if (++exchange->redirects > MOST_REDIRECTS)
        return fail_with_location(exchange, location, "there were too many in a row", error);
    char *next = redirect_within_origin(exchange->url, location);
    if (!next)
        return fail_with_location(exchange, location, "it leads to another origin", error);
    free(exchange->url);
    exchange->url = next;
    exchange->detoured |= exchange->status == 307;
    return true;
}

/* Negative if the reply asks for no wait. A date is read by the server's clock, if it tells it. */
static double seconds_asked(const Exchange *exchange) {
    const char *text = exchange->retry_after;
    if (!*text || (exchange->status != 429 && exchange->status != 503))
        return -1;
    if (!text[strspn(text, "0123456789")])
        return MAX(strtod(text, NULL), SHORTEST_WAIT);
    const time_t until = curl_getdate(text, NULL), told = curl_getdate(exchange->date, NULL);
    const double left = difftime(until, told < 0 ? time(NULL) : told);
    return until < 0 ? -1 : MAX(left, SHORTEST_WAIT);
}

static bool wait_as_asked(Exchange *exchange, double since, Error *error) {
    const double seconds = seconds_asked(exchange);
    if (seconds < 0)
        return fail_with_reply(exchange, error);
    exchange->waited += seconds;
    if (++exchange->retries <= MOST_RETRIES && exchange->waited <= MOST_SECONDS_WAITED) {
        pauses_wait(exchange->http->pauses, since, seconds);
        return true;
    }
    fail_with_reply(exchange, error);
    return FAIL_AT(error,
                   "gave up at `Retry-After: %s`, since a request waits at most %d times and %d s",
                   exchange->retry_after, MOST_RETRIES, MOST_SECONDS_WAITED);
}

static bool send_until_answered(Exchange *exchange, Error *error) {
    for (;;) {
        const double start = clock_seconds();
        if (!send_once(exchange, error))
            return false;
        if (exchange->status >= 200 && exchange->status < 300)
            return true;
        const char *location = NULL;
        curl_easy_getinfo(exchange->http->curl, CURLINFO_REDIRECT_URL, &location);
        if (!(location ? follow(exchange, location, error) : wait_as_asked(exchange, start, error)))
            return false;
    }
}

/* So that later samples do not pay for the redirect. */
static void remember_move(Http *http, const char *from, const char *to) {
    free(http->moved_from);
    free(http->moved_to);
    http->moved_from = text_copy(from);
    http->moved_to = text_copy(to);
}

/* Virtuoso ends a query at its own time limit with a 200, the rows so far, and these headers. */
static void note_partial(Http *http, const Exchange *exchange) {
    if (exchange->sql_state[0] && !text_equal(exchange->sql_state, "00000"))
        snprintf(http->partial, sizeof http->partial,
                 "the store gave a partial result (X-SQL-State %s%s%s)", exchange->sql_state,
                 exchange->sql_message[0] ? ": " : "", exchange->sql_message);
}

static void add_field(Http *http, const char *field, Text text) {
    char *encoded = curl_easy_escape(http->curl, text.data, (int)text.length);
    if (!encoded)
        memory_exhausted();
    buffer_separate(&http->request, "&");
    buffer_printf(&http->request, "%s=%s", field, encoded);
    curl_free(encoded);
}

static void begin_form(Http *http, const char *field, const char *text, bool wants_triples) {
    if (!http->curl)
        open_handle(http);
    curl_easy_setopt(http->curl, CURLOPT_HTTPHEADER, http->headers[wants_triples]);
    buffer_clear(&http->request);
    add_field(http, field, text_of(text));
}

static bool send_form(Http *http, const char *url, Error *error) {
    curl_easy_setopt(http->curl, CURLOPT_POSTFIELDS, http->request.data);
    http->partial[0] = '\0';
    const char *first =
        http->moved_from && text_equal(url, http->moved_from) ? http->moved_to : url;
    Exchange exchange = {.url = text_copy(first), .http = http};
    const bool ok = send_until_answered(&exchange, error);
    if (ok && !exchange.detoured && !text_equal(exchange.url, first))
        remember_move(http, url, exchange.url);
    if (ok)
        note_partial(http, &exchange);
    free(exchange.url);
    return ok;
}

bool http_post(Http *http, const char *url, const char *field, const char *text, Error *error) {
    begin_form(http, field, text, false);
    return send_form(http, url, error);
}

bool http_query(Http *http, const char *url, const char *text, Text graph, bool wants_triples,
                Error *error) {
    begin_form(http, "query", text, wants_triples);
    if (graph.length)
        add_field(http, "default-graph-uri", graph);
    return send_form(http, url, error);
}

void http_close(Http *http) {
    curl_easy_cleanup(http->curl);
    for (size_t i = 0; i < COUNT_OF(http->headers); i++)
        curl_slist_free_all(http->headers[i]);
    buffer_free(&http->request);
    buffer_free(&http->reply);
    free(http->moved_from);
    free(http->moved_to);
    *http = (Http){.patience = http->patience, .pauses = http->pauses};
}
