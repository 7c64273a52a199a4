#include "backends/endpoint/endpoint.h"

#include "backends/endpoint/http.h"
#include "backends/endpoint/translate.h"
#include "datasets/input/fetch.h"

enum { TRIPLES_PER_UPDATE = 500, BYTES_PER_UPDATE = 1 << 19, DROP_SECONDS = 120 };

typedef struct {
    BackendConfig config;
    char *graph; /* as <iri>, or NULL for the default graph */
    Http http;
    Buffer cause;
} Endpoint;

typedef struct {
    const Query *query;
    Buffer text;
} Request;

static char *own_graph(const char *run_name) {
    return text_printf("<urn:x-rdfbench:%s>", run_name);
}

static bool update(Http *http, const BackendOptions *options, const char *text, Error *error) {
    return http_post(http, options->endpoint_update ? options->endpoint_update : options->endpoint,
                     "update", text, error);
}

void endpoint_drop_graph(const BackendOptions *options, const char *run_name) {
    char *graph = own_graph(run_name), *text = text_printf("DROP SILENT GRAPH %s", graph);
    Http http = {.patience = DROP_SECONDS};
    update(&http, options, text, &(Error){0});
    http_close(&http);
    free(graph);
    free(text);
}

static void *create(const BackendSpec *spec, const BackendConfig *config) {
    (void)spec;
    Endpoint *endpoint = NEW(Endpoint, 1);
    endpoint->config = *config;
    Buffer named = {0};
    if (config->options.endpoint_graph)
        term_add_iri(&named, text_of(config->options.endpoint_graph));
    endpoint->graph = config->options.endpoint_load ? own_graph(config->run_name) : named.data;
    return endpoint;
}

static bool insert_all(Endpoint *endpoint, Error *error) {
    const Graph *graph = endpoint->config.graph;
    Buffer *text = &(Buffer){0};
    bool ok = true;
    for (size_t next = 0; ok && next < graph->triples.count;) {
        buffer_clear(text);
        buffer_printf(text, "INSERT DATA { GRAPH %s {\n", endpoint->graph);
        for (const size_t end = MIN(next + TRIPLES_PER_UPDATE, graph->triples.count);
             next < end && text->length < BYTES_PER_UPDATE; next++) {
            const Triple t = graph->triples.items[next];
            const TermId terms[] = {t.s, t.p, t.o};
            for (size_t i = 0; i < COUNT_OF(terms); i++) {
                translate_term(text, graph->terms[terms[i]]);
                buffer_add_text(text, i + 1 < COUNT_OF(terms) ? " " : " .\n");
            }
        }
        buffer_add_text(text, "} }");
        ok = update(&endpoint->http, &endpoint->config.options, text->data, error);
    }
    buffer_free(text);
    return ok;
}

static bool load(void *backend, Error *error) {
    Endpoint *endpoint = backend;
    return !endpoint->config.options.endpoint_load || insert_all(endpoint, error);
}

static bool report(void *backend, json_t *out, Error *error) {
    Endpoint *endpoint = backend;
    char *url = fetch_public_url(endpoint->config.options.endpoint);
    json_object_update_new(json_object_get(out, "settings"),
                           json_pack("{so? sb}", "endpoint", json_string(url), "loaded",
                                     endpoint->config.options.endpoint_load));
    if (endpoint->http.server[0])
        json_object_set_new(json_object_get(out, "settings"), "version",
                            json_string(endpoint->http.server));
    free(url);
    http_close(&endpoint->http);
    return backend_nothing_to_do(backend, error);
}

static void release(void *request) {
    buffer_free(&((Request *)request)->text);
    free(request);
}

static void *prepare(void *backend, const Query *query, json_t *description, Error *error) {
    const Endpoint *endpoint = backend;
    Request *request = NEW(Request, 1);
    request->query = query;
    if (!translate_query(query, endpoint->graph, endpoint->config.options.endpoint_load,
                         &request->text, error)) {
        release(request);
        return NULL;
    }
    json_object_set_new(description, "sql", json_string(buffer_text(&request->text)));
    return request;
}

static bool execute(void *backend, void *prepared, RowSink *sink, Cost *cost, Error *error) {
    Endpoint *endpoint = backend;
    const Request *request = prepared;
    if (cost)
        *cost = (Cost){.statements = 1}; /* an endpoint does not tell its work */
    return http_post(&endpoint->http, endpoint->config.options.endpoint, "query",
                     request->text.data, error) &&
           translate_reply(text_of_buffer(&endpoint->http.reply), request->query, sink, error);
}

static bool explain(void *request, Buffer *out, Error *error) {
    (void)error;
    buffer_printf(out, "%s\n", buffer_text(&((const Request *)request)->text));
    return true;
}

static size_t count_lacking(const Strings *sorted, const Strings *wanted, size_t *typed) {
    size_t lacking = 0;
    for (size_t i = 0; i < wanted->count; i++)
        if (!sorted->count || !bsearch(&wanted->items[i], sorted->items, sorted->count,
                                       sizeof(char *), strings_compare)) {
            lacking++;
            *typed += strstr(wanted->items[i], "\"^^<") != NULL;
        }
    return lacking;
}

static const char *blame(void *backend, const Strings *expected, const Strings *got) {
    Endpoint *endpoint = backend;
    size_t typed = 0;
    const size_t missing = count_lacking(got, expected, &typed),
                 surplus = count_lacking(expected, got, &(size_t){0});
    buffer_clear(&endpoint->cause);
    if (endpoint->http.row_limit[0] || (missing && !surplus && got->count && got->count % 10 == 0))
        buffer_printf(&endpoint->cause, "the store %s at a row limit of %zu",
                      endpoint->http.row_limit[0] ? "cut the answer" : "seems to cut answers",
                      got->count);
    else if (missing && typed == missing && got->count)
        buffer_add_text(&endpoint->cause,
                        "the store rewrites typed literals, such as \"01\" to \"1\"");
    else if (!endpoint->config.options.endpoint_load)
        buffer_printf(&endpoint->cause,
                      "the endpoint may hold %s data than the files; see --endpoint-graph and "
                      "--endpoint-load",
                      missing ? "other" : "more");
    return endpoint->cause.length ? endpoint->cause.data : NULL;
}

static void close_connection(void *backend) {
    http_close(&((Endpoint *)backend)->http);
}

static void destroy(void *backend) {
    Endpoint *endpoint = backend;
    close_connection(endpoint);
    buffer_free(&endpoint->cause);
    free(endpoint->graph);
    free(endpoint);
}

const BackendType endpoint_backend = {
    .create = create,
    .load = load,
    .report = report,
    .open = backend_nothing_to_do,
    .prepare = prepare,
    .execute = execute,
    .release = release,
    .close = close_connection,
    .destroy = destroy,
    .explain = explain,
    .blame = blame,
};
