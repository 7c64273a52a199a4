/* The SPARQL protocol. Credentials come from the URL or ~/.netrc, and reach no message. */
#pragma once

#include "base/text.h"

#include <curl/curl.h>

typedef struct {
    long patience; /* seconds for one request; 0 leaves the time-out to the harness */
    CURL *curl;
    struct curl_slist *headers;
    Buffer request, reply;
    char cause[CURL_ERROR_SIZE];
    char server[80];    /* as the last reply named itself */
    char row_limit[24]; /* if it said that it cut the answer */
} Http;

/* Posts `field=text`, and leaves the body in `reply`. A zeroed Http is ready. */
bool http_post(Http *http, const char *url, const char *field, const char *text, Error *error);
void http_close(Http *http);
