/* The SPARQL protocol. Credentials come from the URL or ~/.netrc, and reach no message. */
#pragma once

#include "base/pauses.h"
#include "base/text.h"

#include <curl/curl.h>

typedef struct {
    long patience;  /* seconds for one request; 0 leaves the time-out to the harness */
    Pauses *pauses; /* may be NULL */
    CURL *curl;
    struct curl_slist *headers[2]; /* that ask for rows, and for triples */
    Buffer request, reply;
    char cause[CURL_ERROR_SIZE];
    char server[80];             /* as the last reply named itself */
    char row_limit[24];          /* if it said that it cut the answer */
    char partial[320];           /* a sentence, if it said that the answer is incomplete */
    char *moved_from, *moved_to; /* the last permanent redirect */
} Http;

/* Posts `field=text`, and leaves the body in `reply`. It follows 307 and 308 within the
 * origin, and waits where Retry-After says so. A zeroed Http is ready. */
bool http_post(Http *http, const char *url, const char *field, const char *text, Error *error);
/* The same for a query. `graph` is a bare IRI to take as the default graph, or empty. */
bool http_query(Http *http, const char *url, const char *text, Text graph, bool wants_triples,
                Error *error);
/* Keeps `patience` and `pauses` for the next request. */
void http_close(Http *http);
