#include "backends/endpoint/http.h"

#include <strings.h>

enum { QUOTED_REPLY = 300 };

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
    Http *http = context;
    copy_if_named((Text){bytes, size * count}, "Server:", http->server, sizeof http->server);
    copy_if_named((Text){bytes, size * count}, "X-SPARQL-MaxRows:", http->row_limit,
                  sizeof http->row_limit);
    return size * count;
}

static void open_handle(Http *http) {
    http->curl = curl_easy_init();
    if (!http->curl)
        memory_exhausted();
    /* An empty Expect saves a round trip on long requests. */
    http->headers = curl_slist_append(
        curl_slist_append(NULL, "Accept: application/sparql-results+json"), "Expect:");
    curl_easy_setopt(http->curl, CURLOPT_HTTPHEADER, http->headers);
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
    curl_easy_setopt(http->curl, CURLOPT_HEADERDATA, http);
}

bool http_post(Http *http, const char *url, const char *field, const char *text, Error *error) {
    if (!http->curl)
        open_handle(http);
    char *encoded = curl_easy_escape(http->curl, text, 0);
    if (!encoded)
        memory_exhausted();
    buffer_clear(&http->request);
    buffer_clear(&http->reply);
    buffer_printf(&http->request, "%s=%s", field, encoded);
    curl_free(encoded);
    http->cause[0] = http->row_limit[0] = '\0';
    curl_easy_setopt(http->curl, CURLOPT_URL, url);
    curl_easy_setopt(http->curl, CURLOPT_POSTFIELDS, http->request.data);
    const CURLcode code = curl_easy_perform(http->curl);
    if (code != CURLE_OK) /* only a message about the URL itself could quote a password */
        return FAIL(error, "the request to the endpoint failed: %s",
                    http->cause[0] && code != CURLE_URL_MALFORMAT && !strchr(http->cause, '@')
                        ? http->cause
                        : curl_easy_strerror(code));
    long status = 0;
    curl_easy_getinfo(http->curl, CURLINFO_RESPONSE_CODE, &status);
    const Text said = utf8_cut(text_trim(text_of_buffer(&http->reply)), QUOTED_REPLY);
    return (status >= 200 && status < 300) ||
           FAIL(error, "the endpoint answered HTTP %ld: %.*s", status, (int)said.length, said.data);
}

void http_close(Http *http) {
    curl_easy_cleanup(http->curl);
    curl_slist_free_all(http->headers);
    buffer_free(&http->request);
    buffer_free(&http->reply);
    *http = (Http){0};
}
